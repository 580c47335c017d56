//! Seeded regions and pairs: random ones, and ones annealed to be bad.

use crate::lattice::{Region, V, Vertex, W, neighbours, stretches, surrounds};
use crate::pair::{Edges, Pair};
use rand::{Rng, SeedableRng, seq::IndexedRandom};
use rand_xoshiro::Xoshiro256PlusPlus;

pub struct Search {
    q: u8,
    pub rng: Xoshiro256PlusPlus,
}

impl Search {
    pub fn new(q: u8, seed: u64) -> Self {
        Self { q, rng: Xoshiro256PlusPlus::seed_from_u64(seed) }
    }

    /// Adds up to `more` cells beside the region, none of them `barred`, and keeps (P1).
    pub fn grow(&mut self, mut region: Region, more: usize, barred: &[Vertex]) -> Region {
        for _ in 0..more {
            let fits = |z: &Vertex| {
                let new = *z != W && !region.contains(z) && !barred.contains(z);
                new && !surrounds(&(&region | &[*z].into()), W)
            };
            let choices = Vec::from_iter(region.iter().copied().flat_map(neighbours).filter(fits));
            region.extend(choices.choose(&mut self.rng));
        }
        region
    }

    pub fn pair(&mut self, region: &Region) -> Pair {
        let mut edges = Edges::new();
        stretches(region).iter().for_each(|stretch| self.recolour(&mut edges, stretch));
        Pair::new(self.q, region.clone(), edges)
    }

    /// The pair with the highest score that annealing meets. Scores should be near 1.
    pub fn anneal(&mut self, region: &Region, steps: u32, score: impl Fn(&Pair) -> f64) -> Pair {
        let (stretches, start) = (stretches(region), self.pair(region));
        let mut current = (score(&start), start);
        let mut best = current.clone();
        for step in 0..steps {
            let temperature = 0.01 * f64::from(steps - step) / f64::from(steps);
            let (mut edges, stretch) = (current.1.edges.clone(), stretches.choose(&mut self.rng));
            self.recolour(&mut edges, stretch.unwrap());
            let pair = Pair::new(self.q, region.clone(), edges);
            let value = score(&pair);
            if value > best.0 {
                best = (value, pair.clone());
            }
            if value >= current.0 - temperature * self.rng.random::<f64>() {
                current = (value, pair);
            }
        }
        best.1
    }

    fn recolour(&mut self, edges: &mut Edges, (outer, cells): &(Vertex, Vec<Vertex>)) {
        let e = cells.iter().position(|&cell| (*outer, cell) == (W, V));
        // Guards and flags are about the colours 1 and 2, so those get more than their share.
        let special = e.is_some() || self.rng.random_bool(0.25);
        let mut colour = self.rng.random_range(if special { 1..=2 } else { 0..=self.q });
        for (index, &cell) in cells.iter().enumerate() {
            if Some(index) == e {
                colour = 3 - colour;
            } else {
                edges.insert((*outer, cell), colour);
            }
        }
    }
}
