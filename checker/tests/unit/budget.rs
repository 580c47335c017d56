//! The checker stays small enough to read, and depends on little.

use std::{fs, path::Path};

#[test]
fn the_source_has_at_most_1200_lines() {
    let mut lines = 0;
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("src")).unwrap() {
        let path = entry.unwrap().path();
        if path.ends_with("text") {
            continue;
        }
        let source =
            fs::read_to_string(&path).expect("no code in folders, where it would not count");
        let source =
            source.replace("#[cfg(test)]\n#[path = \"../tests/unit/mod.rs\"]\nmod tests;", "");
        for evasion in ["#[path", "include!", "rustfmt::skip"] {
            assert!(!source.contains(evasion), "{} has {evasion}", path.display());
        }
        let is_code = |line: &&str| !line.is_empty() && !line.starts_with("//");
        lines += source.lines().map(str::trim).filter(is_code).count();
    }
    assert!((1..=1200).contains(&lines), "{lines} lines");
}

#[test]
fn it_depends_only_on_num_serde_and_sha2() {
    let mut found = vec![];
    for table in include_str!("../../Cargo.toml").split("\n[") {
        let (name, body) = table.split_once(']').unwrap();
        if name.contains("dependencies") && name != "dev-dependencies" {
            assert_eq!(name, "dependencies");
            found.extend(body.lines().filter_map(|line| Some(line.split_once(['.', ' '])?.0)));
        }
    }
    assert_eq!(found, ["num-bigint", "num-rational", "num-traits", "serde", "serde_json", "sha2"]);
}
