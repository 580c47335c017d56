//! The page in headless Chromium, driven by `reader.js`. `CHROMIUM` may name the program.

use crate::certificates::{AWKWARD_NAME, items, load, plain, proved, unusual};
use crate::common::{Run, Sandbox};
use crate::page::page;
use rand::{Rng, SeedableRng};
use serde_json::{Value, json};
use std::env;

fn chromium() -> Option<String> {
    let on_path = |name: &&str| {
        env::split_paths(&env::var_os("PATH").unwrap_or_default())
            .any(|dir| dir.join(name).is_file())
    };
    let names = ["chromium", "chromium-browser", "google-chrome"];
    let found = env::var("CHROMIUM").ok().or(names.into_iter().find(on_path).map(String::from));
    if found.is_none() {
        assert!(
            env::var("CI").as_deref() != Ok("true"),
            "CI needs Chromium on PATH or in CHROMIUM"
        );
        eprintln!("skipped: Chromium is not on PATH, and CHROMIUM is not set");
    }
    found
}

/// What the reader sees after making these moves, if there is a browser.
fn read(sandbox: &Sandbox, moves: &[Value]) -> Option<Value> {
    let mut command = sandbox.command(&chromium()?);
    let reader = format!(
        "<script>errors = []; onerror = (text) => errors.push(text); moves = {}</script>\
         <script type=\"module\">{}</script></body>",
        json!(moves),
        include_str!("reader.js"),
    );
    sandbox.write("driven.html", page(sandbox).replace("</body>", &reader));
    // Chromium refuses to start its own sandbox as root.
    let is_root = sandbox.command("id").arg("-u").output().is_ok_and(|id| id.stdout == b"0\n");
    command
        .args(is_root.then_some("--no-sandbox"))
        .args(["--headless", "--disable-gpu", "--dump-dom", "--window-size=500,900"])
        .args(["--disable-background-networking", "--disable-component-update"])
        .args(["--disable-sync", "--no-first-run"])
        .arg(format!("--user-data-dir={}", sandbox.path("profile").display()))
        .arg(format!("file://{}", sandbox.path("driven.html").display()));
    let dom = Run::of(&mut command).exits(0).stdout;
    let record = dom.split(['<', '>']).find(|piece| piece.starts_with("%7B"));
    let mut pieces = record.expect("reader.js ran to its end").split('%');
    let mut bytes = Vec::from(pieces.next().unwrap());
    for piece in pieces {
        bytes.push(u8::from_str_radix(&piece[..2], 16).unwrap());
        bytes.extend(piece[2..].bytes());
    }
    let seen: Value = serde_json::from_slice(&bytes).unwrap();
    assert_eq!([&seen["errors"], &seen["overflow"]], [&json!([]), &json!(0)]);
    Some(seen)
}

/// A seeded walk from the subregion {v}, by mouse and by keyboard.
fn walk(sandbox: &Sandbox, steps: usize) -> Vec<Value> {
    let mut theorem = load(sandbox, "theorem");
    let (cells, flags) = (items(&mut theorem["scope"]).len(), theorem["flags"] == true);
    let mut random = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(3);
    let mut step = || match random.random_range(0..if flags { 4 } else { 2 }) {
        0 => json!(["click", random.random_range(1..cells)]),
        1 => json!(["press", random.random_range(1..cells)]),
        _ => json!(["tick", (["flag", "k1", "k2", "k3", "k4", "k5"][random.random_range(0..6)])]),
    };
    [json!(["mask", 1])].into_iter().chain((0..steps).map(|_| step())).collect()
}

/// Asserts that the widget showed what `explain` shows, and returns the latter.
fn compare(sandbox: &Sandbox, seen: &Value) -> Value {
    let arguments = seen["command"].as_str().unwrap().strip_prefix("mixcert explain DIR").unwrap();
    let mut case = sandbox.run(&format!("explain c --json {arguments}")).exits(0).json();
    for field in ["cells", "windows", "flag"] {
        assert_eq!(seen[field], case[field], "{field} of {arguments}");
    }
    assert_eq!(seen["ticked"], json!(items(&mut case["cells"])[1..]));
    let or_none = |list: &Value| if list.is_null() { json!([]) } else { list.clone() };
    assert_eq!(
        [&seen["k"], &seen["chosen"]],
        [&or_none(&case["k"]), &or_none(&case["lemma"]["cells"])]
    );
    let (m, windows) = (case["lemma"]["number"].as_u64().unwrap_or(0), case["windows"].to_string());
    assert_eq!(
        seen["tuple"],
        format!("({m}, {})", windows.trim_matches(['[', ']']).replace(',', ", "))
    );
    assert_eq!(seen["lemma-link"], case["lemma"]["name"]);
    for (shown, side) in [("left", "left"), ("right", "right"), ("difference", "slack")] {
        let exact = case["inequality"][side].as_str().map(|p| p.strip_suffix("/1").unwrap_or(p));
        assert_eq!(seen[shown].as_str(), exact, "{side} of {arguments}");
    }
    let outcome = seen["outcome"].as_str().unwrap();
    if case["can_occur"] == true {
        let text = sandbox.run(&format!("explain c {arguments}")).stdout;
        let digits = |side| {
            text.lines().find(|line| line.contains(side)).unwrap().rsplit(' ').next().unwrap()
        };
        assert_eq!(
            outcome,
            format!("The inequality holds: {} ≤ {}", digits("left side"), digits("right side"))
        );
    } else {
        assert!(outcome.starts_with("This case cannot occur"), "{outcome}");
    }
    case
}

/// Makes the moves, and compares each case on the way. Returns what was seen, and those cases.
fn follow(sandbox: &Sandbox, moves: &[Value]) -> Option<(Value, Vec<Value>)> {
    let mut seen = read(sandbox, moves)?;
    let cases = Vec::from_iter(items(&mut seen["cases"]).iter().map(|case| compare(sandbox, case)));
    for (step, pair) in moves.iter().zip(cases.windows(2)) {
        let [before, after] = [0, 1].map(|i| pair[i]["subregion"].as_u64().unwrap());
        let expected = match step[0].as_str().unwrap() {
            "tick" => before,
            "mask" => step[1].as_u64().unwrap(),
            _ => before ^ 1 << step[1].as_u64().unwrap(),
        };
        assert_eq!(after, expected, "{step}");
    }
    // The reader ends by following the link to the tightest case, at which the page starts.
    assert_eq!(cases.first(), cases.last());
    assert_eq!(seen["linked"], cases[0]["lemma"]["name"]);
    Some((seen, cases))
}

#[test]
fn the_widget_agrees_with_explain_without_flags() {
    let sandbox = plain();
    let Some((seen, _)) = follow(&sandbox, &walk(&sandbox, 15)) else { return };
    assert_eq!([&seen["named"], &seen["folded"]], [&json!(["L1"]), &json!([])]);
}

#[test]
fn the_widget_agrees_with_explain_on_an_unusual_certificate() {
    let sandbox = unusual();
    // Its cells 7 and 8 are children 5 and 4, and its cell 11 is child 1.
    let guarded =
        [json!(["mask", 1]), json!(["click", 7]), json!(["press", 8]), json!(["click", 11])];
    let moves = [&guarded[..], &[json!(["tick", "k1"])], &walk(&sandbox, 50)].concat();
    let Some((seen, cases)) = follow(&sandbox, &moves) else { return };
    assert!(cases.iter().any(|case| case["can_occur"] == false));
    assert!(cases.iter().any(|case| case["lemma"]["guarded"] == json!([5])));
    assert!(cases.iter().any(|case| case["lemma"]["blocked"] == true));
    assert_eq!(seen["names"], json!(["alone", "guard", "block", "up", AWKWARD_NAME]));
    assert_eq!(seen["guarded"], json!(["guard"]));
}

#[test]
fn the_widget_refuses_a_set_that_surrounds_w() {
    // The second lemma brings all the neighbours of w into the scope, as its cells 0, 1 and 5 to 8.
    let lemmas = r#"[{"labels":[0]},{"labels":[0,1,6,17],"bound":"1/2"},{"labels":[0,3]}]"#;
    let sandbox = proved(&format!(r#"{{"colours":12,"window":[0],"lemmas":{lemmas}}}"#));
    let Some(seen) = read(&sandbox, &[json!(["mask", 0b1_1110_0011]), json!(["click", 8])]) else {
        return;
    };
    let surrounded = &seen["cases"][1];
    assert!(surrounded["outcome"].as_str().unwrap().starts_with("This is not a subregion"));
    assert_eq!([&surrounded["tuple"], &surrounded["left"]], [&Value::Null; 2]);
    compare(&sandbox, &seen["cases"][2]);
}
