//! Brute force, written apart from the product, and random regions to compare the two on.

use mixcert::{Region, Vertex};
use rand::{Rng, SeedableRng, seq::SliceRandom};
use rand_xoshiro::Xoshiro256PlusPlus;

pub fn are_adjacent(a: Vertex, b: Vertex) -> bool {
    matches!((a.x.abs_diff(b.x), a.y.abs_diff(b.y)), (0, 2) | (1, 1))
}

/// Whether `cell` may take `colour`, given the colours of the first cells.
pub fn allows(region: &Region, colouring: &[u8], cell: usize, colour: u8) -> bool {
    let coloured = region.cells().iter().copied().zip(colouring.iter().copied());
    let mut all = coloured.chain(region.boundary().iter().copied());
    !all.any(|(at, other)| other == colour && are_adjacent(at, region.cells()[cell]))
}

pub fn is_proper(region: &Region, colours: u8, colouring: &[u8]) -> bool {
    let is_good = |(cell, &c)| (1..=colours).contains(&c) && allows(region, colouring, cell, c);
    colouring.len() == region.cells().len() && colouring.iter().enumerate().all(is_good)
}

pub fn for_each_colouring(region: &Region, colours: u8, mut visit: impl FnMut(&[u8])) {
    let mut unfinished = vec![Vec::new()];
    while let Some(start) = unfinished.pop() {
        if start.len() == region.cells().len() {
            visit(&start);
            continue;
        }
        let free = (1..=colours).filter(|&colour| allows(region, &start, start.len(), colour));
        unfinished.extend(free.map(|colour| [&start[..], &[colour]].concat()));
    }
}

pub fn region(cells: &[(i32, i32)], boundary: &[(i32, i32, u8)]) -> Region {
    let boundary = boundary.iter().map(|&(x, y, colour)| (Vertex::new(x, y), colour));
    Region::new(cells.iter().map(|&(x, y)| Vertex::new(x, y)), boundary).unwrap()
}

/// Some cells of a shape, in random order. Each of its other vertices has a random colour with
/// probability `fixed`.
pub fn random_region(shape: &str, cells: usize, fixed: f64, colours: u8, seed: u64) -> Region {
    let random = &mut Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut vertices = Region::open(shape).unwrap().cells().to_vec();
    vertices.shuffle(random);
    let mut others = vertices.split_off(cells);
    others.retain(|_| random.random_bool(fixed));
    let boundary = others.into_iter().map(|at| (at, random.random_range(1..=colours)));
    Region::new(vertices, boundary).unwrap()
}
