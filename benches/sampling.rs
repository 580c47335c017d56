//! Prints the speed of sampling and counting as Markdown tables.

use mixcert::{Region, Sampler, Vertex};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use std::collections::HashMap;
use std::hint::black_box;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

const COLOURS: u8 = 9;
/// Fewer than the default, which would keep ten million cells busy for a minute.
const SCALING_SWEEPS: u64 = 100;

fn seconds<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    black_box(work());
    start.elapsed().as_secs_f64()
}

/// The best of three rounds, since other work on the machine can only slow a round down.
fn best(mut round: impl FnMut() -> f64) -> f64 {
    (0..3).map(|_| round()).fold(f64::INFINITY, f64::min)
}

/// The dynamics as a textbook gives it: adjacency lists, and a list of the free colours. It has
/// the same generator, and does not even allocate in its loop.
fn textbook_rate(region: &Region) -> f64 {
    const STEPS: u32 = 2_000_000;
    let numbers: HashMap<Vertex, usize> = region.cells().iter().copied().zip(0..).collect();
    let neighbours = region.cells().iter().map(|at| {
        let offsets = [(0, 2), (1, 1), (1, -1), (0, -2), (-1, -1), (-1, 1)];
        let around = offsets.map(|(dx, dy)| Vertex::new(at.x + dx, at.y + dy));
        around.iter().filter_map(|next| numbers.get(next).copied()).collect()
    });
    let neighbours: Vec<Vec<usize>> = neighbours.collect();
    let mut colouring = Sampler::glauber_with_steps(region, COLOURS, 0).unwrap().sample(0, 0);
    let (mut random, mut free) = (Xoshiro256PlusPlus::seed_from_u64(0), Vec::new());
    let mut update = || {
        let cell = random.random_range(0..colouring.len());
        let mut is_taken = [false; COLOURS as usize + 1];
        for &next in &neighbours[cell] {
            is_taken[usize::from(colouring[next])] = true;
        }
        free.clear();
        free.extend((1..=COLOURS).filter(|&colour| !is_taken[usize::from(colour)]));
        colouring[cell] = free[random.random_range(0..free.len())];
    };
    f64::from(STEPS) / best(|| seconds(|| (0..STEPS).for_each(|_| update())))
}

/// Includes the time to find the starting colouring.
fn our_rate(region: &Region) -> f64 {
    let steps = 100_000_000;
    let sampler = Sampler::glauber_with_steps(region, COLOURS, steps).unwrap();
    steps as f64 / best(|| seconds(|| sampler.sample(0, 0)))
}

/// The seconds and peak megabytes of one call. Only Linux reports the memory.
fn call(words: &str) -> (f64, Option<f64>) {
    let folder = tempfile::tempdir().unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_mixcert"));
    command.args(words.split(' ')).current_dir(folder.path()).stdout(Stdio::null());
    let mut peak = None;
    let time = seconds(|| {
        let mut child = command.spawn().unwrap();
        while child.try_wait().unwrap().is_none() {
            peak = peak_megabytes(child.id()).or(peak);
            std::thread::sleep(Duration::from_millis(2));
        }
        assert!(child.wait().unwrap().success(), "mixcert {words}");
    });
    (time, peak)
}

fn peak_megabytes(process: u32) -> Option<f64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(peak.trim().strip_suffix(" kB")?.parse::<f64>().ok()? * 1024.0 / 1e6)
}

fn rounded(figure: Option<f64>, decimals: usize) -> String {
    figure.map_or("–".to_owned(), |figure| format!("{figure:.decimals$}"))
}

fn main() {
    println!("Glauber updates on one core, in millions a second (target: 100).\n");
    println!("| Region | mixcert | Textbook | Ratio |\n|---|--:|--:|--:|");
    for shape in ["rhombus:100", "rhombus:1000", "hexagon:100"] {
        let region = Region::open(shape).unwrap();
        let (ours, textbook) = (our_rate(&region) / 1e6, textbook_rate(&region) / 1e6);
        println!("| `{shape}` | {ours:.0} | {textbook:.1} | {:.1} |", ours / textbook);
    }

    println!("\n| `mixcert …` | Seconds | MB | Target |\n|---|--:|--:|---|");
    for (words, target) in [
        ("sample rhombus:1000 --seed 1 --out sample.png", "5 s, 100 MB"),
        ("sample rhombus:10 --seed 1 --method exact --samples 1000", ""),
        ("count rhombus:10", "10 s"),
        ("count rhombus:20 --seed 1 --approx --error 0.05", "60 s"),
        ("count rhombus:100 --seed 1 --approx --error 0.05", ""),
    ] {
        let (time, memory) = call(words);
        println!("| `{words}` | {time:.2} | {} | {target} |", rounded(memory, 0));
    }

    println!(
        "\nTen times the cells, with {SCALING_SWEEPS} steps for each (target: about linear).\n"
    );
    println!("| Region | Seconds | MB | Default steps for each cell |\n|---|--:|--:|--:|");
    let [small, large] = ["rhombus:1000", "rhombus:3163"].map(|shape| {
        let region = Region::open(shape).unwrap();
        let cells = region.cells().len() as u64;
        let default = Sampler::glauber(&region, COLOURS).unwrap().steps().unwrap() / cells;
        let steps = SCALING_SWEEPS * cells;
        let (time, memory) = call(&format!("sample {shape} --steps {steps} --out sample.png"));
        println!("| `{shape}` | {time:.2} | {} | {default} |", rounded(memory, 0));
        (time, memory, default as f64)
    });
    let memory = rounded(large.1.zip(small.1).map(|(large, small)| large / small), 1);
    println!("| Ratio | {:.1} | {memory} | {:.2} |", large.0 / small.0, large.2 / small.2);
}
