//! The paper's method for nine colours, from its section 8 and its appendix: loop over every
//! boundary up to symmetry, and count each one's colourings by a dynamic programme.
//!
//! The paper has one C program for each region. Here one program plans any region in the same
//! way: it loops over the colours of v and of as few other cells as it can, so that the rest form
//! paths, and carries one count for each colour along those.

use std::collections::BTreeMap;
use std::hint::black_box;
use std::time::Instant;

pub type Vertex = [i32; 2];

const Q: usize = 9;
const CELLS: usize = 16;
const V: Vertex = [0, 0];
const W: Vertex = [0, -2];

/// For each cell, the colours that it may not take: bit c - 1 for colour c.
type Bans = [u16; CELLS];

/// For each set of banned colours, a mask that zeroes the counts of the colours 1 to 8. They fill
/// whole vector registers, so colour 9 is kept apart.
static KEEP: [[u32; Q - 1]; 1 << (Q - 1)] = {
    let mut keep = [[0; Q - 1]; 1 << (Q - 1)];
    let mut i = 0;
    while i < keep.len() * (Q - 1) {
        let (banned, colour) = (i / (Q - 1), i % (Q - 1));
        keep[banned][colour] = if banned >> colour & 1 == 0 { u32::MAX } else { 0 };
        i += 1;
    }
    keep
};

/// A region, with its cells renumbered: first those that are looped over, then the paths.
pub struct Plan {
    looped: usize,
    /// For each cell of the paths, all ones if it is beside the one before, and 0 if not.
    joined: Vec<u32>,
    /// For each looped cell and each colour, what it bans at its neighbours.
    cells: Vec<[Bans; Q + 1]>,
    /// The same for each free run, in the order of the loops.
    runs: Vec<[Bans; Q + 1]>,
    /// Whether each free run is beside the same cells as the one before.
    twin: Vec<bool>,
    /// What a and b ban, each way round.
    sides: Vec<Bans>,
}

/// The state of one loop: its colour, its last colour, and the bans up to and including it.
#[derive(Clone, Copy)]
struct Loop {
    colour: usize,
    last: usize,
    bans: Bans,
}

/// What a stretch of the loops found.
pub struct Found {
    pub boundaries: u64,
    pub numerator: u64,
    pub denominator: u64,
}

/// How many boundaries lie below a loop, by its depth, its colour and its last colour.
type Sizes = BTreeMap<(usize, usize, usize), u64>;

impl Plan {
    pub fn new(region: &[Vertex]) -> Self {
        let (looped, cells) = arrange(region);
        assert!(cells.len() <= CELLS && cells.len() - looped <= 10, "counts must fit in 32 bits");
        let bans = |beside: &[Vertex]| -> [Bans; Q + 1] {
            let is_beside = |i| cells.get(i).is_some_and(|cell| beside.contains(cell));
            let ban =
                |colour: usize| std::array::from_fn(|i| u16::from(is_beside(i)) << colour >> 1);
            std::array::from_fn(ban)
        };
        let ([a, b], mut runs) = runs(&cells);
        // Along the paths, as in the paper. This also puts twins side by side.
        runs.sort_by_key(|run| {
            let places = Vec::from_iter((looped..cells.len()).filter(|&i| run.contains(&cells[i])));
            (places, bans(run)[1])
        });
        let runs = Vec::from_iter(runs.iter().map(|run| bans(run)));
        let mut sides = [(1, 2), (2, 1)].map(|(x, y)| union(&bans(&a)[x], &bans(&b)[y])).to_vec();
        sides.dedup();
        let joined = |i: usize| if adjacent(cells[i - 1], cells[i]) && i > looped { !0 } else { 0 };
        Self {
            looped,
            joined: (looped..cells.len()).map(joined).collect(),
            cells: cells[..looped].iter().map(|&cell| bans(&neighbours(cell))).collect(),
            twin: (0..runs.len()).map(|i| i > 0 && runs[i] == runs[i - 1]).collect(),
            runs,
            sides,
        }
    }

    /// The number of boundaries that the loops visit, without running them.
    pub fn boundaries(&self) -> u64 {
        self.sides.len() as u64 * self.size(0, self.outermost(0), &mut Sizes::new())
    }

    /// Runs all the loops.
    pub fn maximum(&self) -> Found {
        let mut found = Found { boundaries: 0, numerator: 0, denominator: 1 };
        for side in 0..self.sides.len() {
            self.run(self.seek(side, 0, &mut Sizes::new()), u64::MAX, &mut found);
        }
        found
    }

    /// Boundaries for each second, over equal stretches that are spread evenly through the loops.
    /// The first boundaries alone would mislead, since they ban little and take longest.
    pub fn rate(&self, stretches: u64, length: u64) -> f64 {
        let (total, sizes) = (self.boundaries(), &mut Sizes::new());
        let each_side = total / self.sides.len() as u64;
        let ranks = (0..stretches).map(|i| i * total / stretches);
        let starts =
            ranks.map(|rank| self.seek((rank / each_side) as usize, rank % each_side, sizes));
        let starts = Vec::from_iter(starts);
        let mut found = Found { boundaries: 0, numerator: 0, denominator: 1 };
        let clock = Instant::now();
        starts.into_iter().for_each(|loops| self.run(loops, length, &mut found));
        black_box(found).boundaries as f64 / clock.elapsed().as_secs_f64()
    }

    fn outermost(&self, side: usize) -> Loop {
        Loop { colour: 0, last: 3, bans: self.sides[side] }
    }

    /// The first state of the loop over `run`. A twin starts at the colour before it, and a colour
    /// above 3 is tried only if the one below it is in use.
    fn enter(&self, run: usize, outer: &Loop) -> Loop {
        let colour = if self.twin[run] { outer.colour } else { 0 };
        let last = outer.last.max(outer.colour + 1).min(Q);
        Loop { colour, last, bans: union(&outer.bans, &self.runs[run][colour]) }
    }

    fn states(&self, run: usize, outer: Loop) -> impl Iterator<Item = Loop> {
        let Loop { colour, last, .. } = self.enter(run, &outer);
        let bans = move |colour: usize| union(&outer.bans, &self.runs[run][colour]);
        (colour..=last).map(move |colour| Loop { colour, last, bans: bans(colour) })
    }

    fn size(&self, run: usize, outer: Loop, sizes: &mut Sizes) -> u64 {
        let key = (run, outer.colour, outer.last);
        if run < self.runs.len() && !sizes.contains_key(&key) {
            let size = self.states(run, outer).map(|state| self.size(run + 1, state, sizes)).sum();
            sizes.insert(key, size);
        }
        sizes.get(&key).copied().unwrap_or(1)
    }

    /// The state of all the loops at the boundary of this rank.
    fn seek(&self, side: usize, mut rank: u64, sizes: &mut Sizes) -> Vec<Loop> {
        let mut loops = vec![self.outermost(side)];
        for run in 0..self.runs.len() {
            for state in self.states(run, loops[run]) {
                let size = self.size(run + 1, state, sizes);
                if rank < size {
                    loops.push(state);
                    break;
                }
                rank -= size;
            }
        }
        loops
    }

    fn run(&self, mut loops: Vec<Loop>, limit: u64, found: &mut Found) {
        for _ in 0..limit {
            let bans = &loops[self.runs.len()].bans;
            let count = |colour: usize| match bans[0] >> (colour - 1) & 1 {
                0 => self.count(1, &union(bans, &self.cells[0][colour])),
                _ => 0,
            };
            let numerator = count(1);
            let denominator = numerator + (3..=Q).map(count).sum::<u64>();
            let times = |a: u64, b: u64| u128::from(a) * u128::from(b);
            if times(numerator, found.denominator) > times(found.numerator, denominator) {
                (found.numerator, found.denominator) = (numerator, denominator);
            }
            found.boundaries += 1;
            let unfinished = |&depth: &usize| loops[depth].colour < loops[depth].last;
            let Some(depth) = (1..loops.len()).rfind(unfinished) else { return };
            loops[depth].colour += 1;
            loops[depth].bans =
                union(&loops[depth - 1].bans, &self.runs[depth - 1][loops[depth].colour]);
            (depth..self.runs.len()).for_each(|run| loops[run + 1] = self.enter(run, &loops[run]));
        }
    }

    /// The colourings of the cells from `cell` on.
    #[inline(always)]
    fn count(&self, cell: usize, bans: &Bans) -> u64 {
        if cell == self.looped { self.paths(bans) } else { self.each_colour(cell, bans) }
    }

    fn each_colour(&self, cell: usize, bans: &Bans) -> u64 {
        let (mut allowed, mut total) = (!bans[cell] & ((1 << Q) - 1), 0);
        while allowed != 0 {
            let colour = allowed.trailing_zeros() as usize + 1;
            total += self.count(cell + 1, &union(bans, &self.cells[cell][colour]));
            allowed &= allowed - 1;
        }
        total
    }

    /// The paper's dynamic programme: each count is the sum of those before, less its own colour's.
    #[inline(always)]
    fn paths(&self, bans: &Bans) -> u64 {
        let (mut counts, mut ninth, mut sum) = ([0; Q - 1], 0, 1_u32);
        for (&banned, &joined) in bans[self.looped..].iter().zip(&self.joined) {
            let keep = &KEEP[usize::from(banned as u8)];
            counts = std::array::from_fn(|c| (sum - (counts[c] & joined)) & keep[c]);
            ninth = (sum - (ninth & joined)) & u32::from(banned >> (Q - 1)).wrapping_sub(1);
            sum = counts.iter().sum::<u32>() + ninth;
        }
        sum.into()
    }
}

fn union(a: &Bans, b: &Bans) -> Bans {
    std::array::from_fn(|i| a[i] | b[i])
}

fn neighbours([x, y]: Vertex) -> [Vertex; 6] {
    [[x, y + 2], [x + 1, y + 1], [x + 1, y - 1], [x, y - 2], [x - 1, y - 1], [x - 1, y + 1]]
}

fn adjacent(a: Vertex, b: Vertex) -> bool {
    neighbours(a).contains(&b)
}

/// The cells of a and b, and those of each free run.
fn runs(cells: &[Vertex]) -> ([Vec<Vertex>; 2], Vec<Vec<Vertex>>) {
    let mut outside = Vec::from_iter(cells.iter().copied().flat_map(neighbours));
    outside.sort_unstable();
    outside.dedup();
    let (mut sides, mut free) = ([vec![], vec![]], vec![]);
    for outer in outside.into_iter().filter(|z| !cells.contains(z)) {
        let (mut ring, is_gap) = (neighbours(outer), |z: &Vertex| !cells.contains(z));
        let start = ring.iter().position(is_gap).unwrap_or(0);
        ring.rotate_left(start);
        for run in ring.split(is_gap).filter(|run| !run.is_empty()) {
            match run.iter().position(|&cell| (outer, cell) == (W, V)) {
                Some(e) => sides = [run[..e].to_vec(), run[e + 1..].to_vec()],
                None => free.push(run.to_vec()),
            }
        }
    }
    (sides, free)
}

/// The fewest cells to loop over, and all the cells with those first and then the paths.
fn arrange(region: &[Vertex]) -> (usize, Vec<Vertex>) {
    assert_eq!(region[0], V);
    let mut choices = Vec::from_iter((1..1_u32 << region.len()).step_by(2));
    choices.sort_by_key(|choice| choice.count_ones());
    let arranged = |choice: u32| {
        let part =
            |bit| (0..region.len()).filter(move |i| choice >> i & 1 == bit).map(|i| region[i]);
        let paths = paths(part(0).collect())?;
        Some((choice.count_ones() as usize, part(1).chain(paths).collect()))
    };
    choices.into_iter().find_map(arranged).expect("looping over every cell leaves nothing")
}

/// The cells in an order in which only consecutive ones are adjacent, if there is one.
fn paths(mut rest: Vec<Vertex>) -> Option<Vec<Vertex>> {
    rest.sort_unstable();
    let mut order: Vec<Vertex> = Vec::new();
    while !rest.is_empty() {
        let degree = |cell| rest.iter().filter(|&&other| adjacent(cell, other)).count();
        let onward = order.last().and_then(|&last| rest.iter().position(|&z| adjacent(last, z)));
        let next = onward.or_else(|| rest.iter().position(|&z| degree(z) <= 1))?;
        if degree(rest[next]) > 1 {
            return None;
        }
        order.push(rest.remove(next));
    }
    Some(order)
}
