//! The paper's regions F and G, whose cells have the numbers 0 to 17.

use super::bits::ones;
use super::{V, Vertex, W};

/// A subset of G: bit i is the cell numbered i.
pub(crate) type Labels = u32;

pub(crate) const F: Labels = (1 << 12) - 1;
pub(crate) const G: Labels = (1 << 18) - 1;
/// Cells 1 to 5: the neighbours of v other than w.
pub(crate) const CHILDREN: Labels = 0b11_1110;

#[rustfmt::skip]
pub(crate) const CELLS: [Vertex; 18] = {
    const fn at(x: i32, y: i32) -> Vertex { Vertex::new(x, y) }
    [
        V, at(-1, -1), at(-1, 1), at(0, 2), at(1, 1), at(1, -1),
        at(-1, -3), at(-2, -2), at(-2, 0), at(2, 0), at(2, -2), at(1, -3),
        at(-2, 2), at(-1, 3), at(0, 4), at(1, 3), at(2, 2), at(0, -4),
    ]
};

pub(crate) fn label(vertex: Vertex) -> Option<usize> {
    CELLS.iter().position(|&cell| cell == vertex)
}

/// Those of the vertices that are in G.
pub(crate) fn labels(vertices: impl IntoIterator<Item = Vertex>) -> Labels {
    vertices.into_iter().filter_map(label).fold(0, |set, label| set | 1 << label)
}

pub(crate) fn vertices(set: Labels) -> impl Iterator<Item = Vertex> {
    ones(set).map(|label| CELLS[label])
}

pub(crate) fn mirror(set: Labels) -> Labels {
    labels(vertices(set).map(|cell| Vertex::new(-cell.x, cell.y)))
}

/// The cells of G that are beside a cell of the set.
pub(crate) fn beside(set: Labels) -> Labels {
    labels(vertices(set).flat_map(Vertex::neighbours))
}

/// The six neighbours of w. No pair's region holds them all.
pub(crate) fn around_w() -> Labels {
    labels(W.neighbours())
}

/// Where `vertex` lands when w is moved to v and v to cell `child`; `child` 0 moves nothing.
pub(crate) fn placed(child: usize, vertex: Vertex) -> Vertex {
    if child == 0 {
        return vertex;
    }
    // In the basis (up, up and right), whose images are the child's direction and the next one.
    let (up, across) = ((vertex.y - vertex.x) / 2, vertex.x);
    let (first, second) = (CELLS[child], if child == 5 { W } else { CELLS[child + 1] });
    Vertex::new((up + 1) * first.x + across * second.x, (up + 1) * first.y + across * second.y)
}
