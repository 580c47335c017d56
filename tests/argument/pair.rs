//! Pairs, their exact marginals and their children: section 2 of SPEC.md.

use crate::counting::counts;
use crate::lattice::{Region, V, Vertex, W, neighbours, places, recentre, stretches, surrounds};
use num_rational::BigRational;
use std::collections::{BTreeMap, BTreeSet};

/// The colour of each boundary edge but e, by its outer vertex and its cell.
pub type Edges = BTreeMap<(Vertex, Vertex), u8>;

/// A pair with v and w in their standard places, and with its colours named so that those on e
/// are 1 and 2 and n_1 ≥ n_2.
#[derive(Debug, Clone)]
pub struct Pair {
    pub q: u8,
    pub region: Region,
    pub edges: Edges,
    /// n_1..n_q.
    n: Vec<u128>,
}

pub fn ratio(numerator: u128, denominator: u128) -> BigRational {
    BigRational::new(numerator.into(), denominator.into())
}

fn exchange(edges: &mut Edges, a: u8, b: u8) {
    edges.values_mut().filter(|c| **c == a || **c == b).for_each(|c| *c = a + b - *c);
}

fn bans(edges: &Edges) -> Vec<(Vertex, u8)> {
    edges.iter().map(|(&(_, cell), &colour)| (cell, colour)).collect()
}

impl Pair {
    /// The colours on e must be 1 and 2, either way round.
    pub fn new(q: u8, region: Region, mut edges: Edges) -> Self {
        let mut n = counts(q, &region, &bans(&edges), V);
        if n[0] < n[1] {
            n.swap(0, 1);
            exchange(&mut edges, 1, 2);
        }
        Self { q, region, edges, n }
    }

    /// (P1) to (P3), and that the coloured edges are exactly the boundary edges other than e.
    pub fn meets_the_definition(&self) -> bool {
        let stretches = stretches(&self.region);
        let edges = stretches.iter().flat_map(|(z, cells)| cells.iter().map(|&cell| (*z, cell)));
        let edges = BTreeSet::from_iter(edges);
        let coloured = BTreeSet::from_iter(self.edges.keys().copied().chain([(W, V)]));
        let is_regular = |(outer, cells): &(Vertex, Vec<Vertex>)| {
            let all = |cells: &[Vertex], c| cells.iter().all(|&z| self.edges[&(*outer, z)] == c);
            match cells.iter().position(|&cell| (*outer, cell) == (W, V)) {
                Some(e) => {
                    [1, 2].iter().any(|&c| all(&cells[..e], c) && all(&cells[e + 1..], 3 - c))
                }
                None => (0..=self.q).any(|c| all(cells, c)),
            }
        };
        edges == coloured && !surrounds(&self.region, W) && stretches.iter().all(is_regular)
    }

    pub fn bans(&self, cell: Vertex, colour: u8) -> bool {
        neighbours(cell).iter().any(|&outer| self.edges.get(&(outer, cell)) == Some(&colour))
    }

    pub fn is_blocked(&self) -> bool {
        self.bans(V, 1) || self.bans(V, 2)
    }

    /// The set K: the children that have a boundary edge of colour 1.
    pub fn k(&self) -> Region {
        places().into_iter().filter(|&cell| self.bans(cell, 1)).collect()
    }

    pub fn mu(&self) -> BigRational {
        ratio(self.n[0], self.n.iter().sum::<u128>() - self.n[1])
    }

    /// The distribution of a cell's colour when e has the colour `on_e`.
    pub fn marginal(&self, cell: Vertex, on_e: u8) -> Vec<BigRational> {
        let n = counts(self.q, &self.region, &[bans(&self.edges), vec![(V, on_e)]].concat(), cell);
        n.iter().map(|&count| ratio(count, n.iter().sum())).collect()
    }

    /// Each c with p(c) > 0, and p(c): what π gives to c at v beyond what π' does.
    pub fn disagreements(&self) -> Vec<(u8, BigRational)> {
        let chance = |colour: u8, on_e: u8| {
            let n = |colour: u8| self.n[usize::from(colour) - 1];
            ratio(if colour == on_e { 0 } else { n(colour) }, self.n.iter().sum::<u128>() - n(on_e))
        };
        let excess = (1..=self.q).map(|c| (c, chance(c, 1) - chance(c, 2)));
        excess.filter(|(_, p)| *p > ratio(0, 1)).collect()
    }

    /// The children X_i(c), each with its number k from 1 to 5.
    pub fn children(&self, c: u8) -> Vec<(usize, Self)> {
        let present = Vec::from_iter((1..).zip(places()).filter(|(_, u)| self.region.contains(u)));
        let child = |&(k, u): &(usize, Vertex)| {
            let kept = self.edges.iter().filter(|((_, cell), _)| *cell != V).map(|(e, c)| (*e, *c));
            let others = present.iter().filter(|(j, _)| *j != k);
            let from_v = others.map(|&(j, cell)| ((V, cell), if j < k { 1 } else { c }));
            let moved = |((outer, cell), c)| ((recentre(u, outer), recentre(u, cell)), c);
            let mut edges: Edges = kept.chain(from_v).map(moved).collect();
            exchange(&mut edges, c, 2);
            let region = self.region.iter().filter(|&&z| z != V).map(|&z| recentre(u, z)).collect();
            (k, Self::new(self.q, region, edges))
        };
        present.iter().map(child).collect()
    }
}
