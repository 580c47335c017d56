//! The triangular lattice, in the coordinates of SPEC.md.

use std::collections::BTreeSet;

pub type Vertex = [i32; 2];
pub type Region = BTreeSet<Vertex>;

pub const V: Vertex = [0, 0];
pub const W: Vertex = [0, -2];

/// Clockwise from the top.
pub fn neighbours([x, y]: Vertex) -> [Vertex; 6] {
    [[0, 2], [1, 1], [1, -1], [0, -2], [-1, -1], [-1, 1]].map(|[dx, dy]| [x + dx, y + dy])
}

/// Cells 1 to 5: the other neighbours of v, clockwise from w.
pub fn places() -> [Vertex; 5] {
    std::array::from_fn(|k| neighbours(V)[(k + 4) % 6])
}

pub fn surrounds(region: &Region, vertex: Vertex) -> bool {
    neighbours(vertex).iter().all(|z| region.contains(z))
}

/// The rotation and shift that takes the edge from v to `child` to the edge from w to v.
pub fn recentre(child: Vertex, vertex: Vertex) -> Vertex {
    let turn = |[x, y]: Vertex| [(x + y) / 2, (y - 3 * x) / 2];
    let turns = std::iter::successors(Some([child, vertex]), |both| Some(both.map(turn)));
    let [_, [x, y]] = turns.take(6).find(|[child, _]| *child == [0, 2]).expect("a neighbour of v");
    [x, y - 2]
}

/// The maximal stretches of consecutive edges into the region, each as its outer vertex and its
/// cells in clockwise order. The stretch through e is whole.
pub fn stretches(region: &Region) -> Vec<(Vertex, Vec<Vertex>)> {
    let around: Region = region.iter().copied().flat_map(neighbours).collect();
    let mut stretches = Vec::new();
    for &outer in around.difference(region) {
        let mut ring = neighbours(outer);
        let gap = ring.iter().position(|z| !region.contains(z));
        ring.rotate_left(gap.unwrap_or(0));
        let pieces = ring.split(|z| !region.contains(z)).filter(|piece| !piece.is_empty());
        stretches.extend(pieces.map(|piece| (outer, piece.to_vec())));
    }
    stretches
}

/// The subset of `list` that is in the region, with bit i for item i.
pub fn mask(list: &[Vertex], region: &Region) -> u32 {
    (0..list.len()).filter(|&i| region.contains(&list[i])).map(|i| 1 << i).sum()
}
