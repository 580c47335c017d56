//! The definitions of SPEC.md by brute force. Nothing here calls the checker.

use num_rational::BigRational;
use std::collections::{BTreeMap, BTreeSet};

type Vertex = [i32; 2];
const W: Vertex = [0, -2];
pub const STEPS: [Vertex; 6] = [[0, 2], [1, 1], [1, -1], [0, -2], [-1, -1], [-1, 1]];

fn adjacent(a: Vertex, b: Vertex) -> bool {
    STEPS.contains(&[a[0] - b[0], a[1] - b[1]])
}

/// The cells of each run as a mask: a, b, and the free runs in the order of SPEC.md.
pub fn runs(cells: &[Vertex]) -> Vec<u32> {
    // Two edges from one vertex are consecutive just if their cells are adjacent.
    let grow = |outside: Vertex, start: Vertex| {
        let mut run = Vec::from_iter(cells.iter().copied().filter(|&cell| cell == start));
        while let Some(&next) = cells.iter().find(|&&cell| {
            let is_e = (outside, cell) == (W, [0, 0]);
            let joins = adjacent(cell, outside) && run.iter().any(|&other| adjacent(cell, other));
            joins && !is_e && !run.contains(&cell)
        }) {
            run.push(next);
        }
        (0..cells.len()).filter(|&i| run.contains(&cells[i])).map(|i| 1 << i).sum::<u32>()
    };
    let mut runs = vec![(W, grow(W, [-1, -1])), (W, grow(W, [1, -1]))];
    for &cell in cells {
        for outside in STEPS.map(|step| [cell[0] + step[0], cell[1] + step[1]]) {
            let run = (outside, grow(outside, cell));
            if !cells.contains(&outside) && (outside, cell) != (W, [0, 0]) && !runs.contains(&run) {
                runs.push(run);
            }
        }
    }
    runs.into_iter().map(|(_, run)| run).collect()
}

/// For each colour 0..q, the cells at which a boundary bans it.
pub fn bans(cells: &[Vertex], q: usize, boundary: &[usize]) -> Vec<u32> {
    let mut bans = vec![0; q + 1];
    runs(cells).into_iter().zip(boundary).for_each(|(run, &colour)| bans[colour] |= run);
    bans
}

/// n_1..n_q, by listing every colouring.
pub fn counts(cells: &[Vertex], q: usize, bans: &[u32]) -> Vec<u64> {
    fn extend(earlier: &[Vec<usize>], bans: &[u32], colours: &mut Vec<usize>, n: &mut [u64]) {
        let cell = colours.len();
        let Some(beside) = earlier.get(cell) else { return n[colours[0] - 1] += 1 };
        for colour in 1..bans.len() {
            if bans[colour] >> cell & 1 == 0 && beside.iter().all(|&i| colours[i] != colour) {
                colours.push(colour);
                extend(earlier, bans, colours, n);
                colours.pop();
            }
        }
    }
    let earlier = |j: usize| (0..j).filter(|&i| adjacent(cells[i], cells[j])).collect();
    let mut n = vec![0; q];
    extend(&Vec::from_iter((0..cells.len()).map(earlier)), bans, &mut vec![], &mut n);
    n
}

pub fn ratio(n: &[u64]) -> BigRational {
    BigRational::new(n[0].into(), (n.iter().sum::<u64>() - n[1]).into())
}

/// The largest ratio in the claim, if the claim is not empty. Every run takes every colour, 0 too.
/// Boundaries are merged only if they have the same bans, up to the names of the colours from 3 on.
pub fn maximum(cells: &[Vertex], q: usize, guarded: u32, blocked: bool) -> Option<BigRational> {
    let runs = runs(cells);
    let mut all = BTreeSet::from([[1, 2], [2, 1]].map(|sides| bans(cells, q, &sides)));
    for run in &runs[2..] {
        let recolour = |bans: &Vec<u32>, colour: usize| {
            let mut bans = bans.clone();
            bans[colour] |= run;
            bans[0] = 0;
            bans[3..].sort();
            bans
        };
        all = all.iter().flat_map(|bans| (0..=q).map(|colour| recolour(bans, colour))).collect();
    }
    all.retain(|bans| bans[1] & guarded == 0 && (!blocked || bans[2] & 1 == 1));
    all.iter().map(|bans| ratio(&counts(cells, q, bans))).max()
}

pub fn is_forced(run: u32, set: u32) -> bool {
    run.count_ones() == 1 && set.count_ones() > 1 && set & 1 == 0
}

/// The three steps of `[bound]`, one entry at a time. A colouring has 0 at each cell that is no axis.
pub fn bound(cells: &[Vertex], weights: &[i64], sets: &[u32], order: &[usize]) -> i64 {
    let (n, q, runs) = (cells.len(), weights.len(), runs(cells));
    let mut table = BTreeMap::from([(vec![0; n], 1)]);
    for (done, &u) in order.iter().enumerate() {
        let beside = (0..runs.len()).filter(|&r| runs[r] >> u & 1 == 1);
        let (open, fixed): (Vec<_>, Vec<_>) = beside.partition(|&r| sets[r].count_ones() > 1);
        let among = |runs: &[usize], c: usize| runs.iter().any(|&r| sets[r] >> c & 1 == 1);
        let neighbours = Vec::from_iter((0..n).filter(|&i| adjacent(cells[i], cells[u])));
        let axes = table.keys().next().unwrap().clone();
        let is_new = |&i: &usize| axes[i] == 0 && !order[..done].contains(&i);
        let new = Vec::from_iter(neighbours.iter().copied().filter(is_new));
        let forced = open.iter().filter(|&&r| is_forced(runs[r], sets[r])).count();
        let (k, j) = (open.len(), forced.saturating_sub(new.len()));
        let with = |y: &[usize], cell: usize, c| [&y[..cell], &[c], &y[cell + 1..]].concat();
        let mut next = BTreeMap::new();
        for y in BTreeSet::from_iter(table.keys().map(|y| with(y, u, 0))) {
            let term = |c: usize| {
                let entry = table[&with(&y, u, if axes[u] == 0 { 0 } else { c })];
                let proper = i64::from(neighbours.iter().all(|&i| y[i] != c));
                (c, entry * proper * if u == 0 { weights[c - 1] } else { 1 })
            };
            let terms = Vec::from_iter((1..=q).filter(|&c| !among(&fixed, c)).map(term));
            let mut ranked =
                Vec::from_iter(terms.iter().filter(|t| among(&open, t.0)).map(|t| t.1));
            ranked.sort_by_key(|t| -t);
            let tau = ranked.get(k).filter(|&&t| t > 0).or(ranked.get(j).filter(|&&t| t < 0));
            let tau = *tau.unwrap_or(&0);
            let extend = |all: Vec<Vec<usize>>, &cell: &usize| {
                all.iter().flat_map(|z| (1..=q).map(move |c| with(z, cell, c))).collect()
            };
            for z in new.iter().fold(vec![y], extend) {
                let unused = terms.iter().filter(|(c, _)| new.iter().all(|&i| z[i] != *c));
                let sum: i64 =
                    unused.map(|&(c, t)| if among(&open, c) { t.min(tau) } else { t }).sum();
                next.insert(z, sum - (k as i64 * tau).max(j as i64 * tau));
            }
        }
        table = next;
    }
    table[&vec![0; n]]
}
