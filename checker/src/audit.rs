//! `[audit]` The proof as numbered steps. The trail records a check; no check rests on it.

use crate::error::{Defect, Result, require};
use crate::{Certificate, Theorem, cases::Inequality, format::Lemma, format::Rational};
use serde_json::{Map, Value, json};
use std::{fs, io::Read, io::Write, path::Path};

const HEAD: &str = "{\"format\": \"mixcert-audit\", ";
/// For each rule: the file that it reads (or "argued" or "cited"), and its claim in words.
const STEPS: &str = include_str!("text/steps.txt");

/// The text with each `{key}` replaced by its value, and the values that it used.
pub fn fill(text: &str, values: &Value) -> (String, Value) {
    let (mut filled, mut used) = (String::new(), Map::new());
    for piece in text.trim_end().split('{') {
        let (key, rest) = piece.split_once('}').unwrap_or(("", piece));
        if let Some(value) = values.get(key) {
            filled += &value.as_str().map_or(value.to_string().replace('"', ""), String::from);
            used.insert(key.into(), value.clone());
        }
        filled += rest;
    }
    (filled, used.into())
}

pub fn outline(Lemma { name, cells, guarded, blocked, bound, tight, .. }: &Lemma) -> Value {
    json!({"name": name, "cells": cells, "guarded": guarded, "blocked": blocked, "bound": bound,
        "tight": tight})
}

impl Theorem<'_> {
    /// The audit trail: JSON, laid out to be read as text.
    pub fn audit(&self) -> String {
        let Certificate { statement, lemmas, manifest, .. } = self.certificate;
        let (verdict, mut steps, mut bounds) = (self.to_json(), vec![], vec![]);
        let mut step = |rule: &str, from: &[usize], values: &Value| {
            let line = STEPS.lines().find_map(|line| line.strip_prefix(&format!("{rule} | ")));
            let (basis, text) = line.and_then(|line| line.split_once(" | ")).expect("a known rule");
            let hash = manifest.lines().find_map(|line| line.strip_suffix(&format!("  {basis}")));
            let (status, file) = (hash.map_or(basis, |_| "checked"), json!(hash.and(Some(basis))));
            let ((claim, values), number) = (fill(text, values), steps.len() + 1);
            let (claim, hash) = (json!(claim), json!(hash));
            steps.push(format!(
                "{{\"step\": {number}, \"rule\": {rule:?}, \"status\": {status:?}, \"from\": {from:?},\
                \n \"claim\": {claim},\n \"values\": {values},\n \"file\": {file}, \"sha256\": {hash}}}"
            ));
            number
        };
        let claim = step("statement", &[], &verdict);
        for lemma @ Lemma { name, tight, .. } in lemmas {
            let (mut witness, mut counts) = (json!(lemma.witness), json!(lemma.enumeration));
            (witness["name"], witness["tight"]) = (json!(name), json!(tight));
            counts["name"] = json!(name);
            step("witness", &[claim], &witness);
            let covered = step("enumeration", &[claim], &counts);
            bounds.push(step("bound", &[covered], &outline(lemma)));
        }
        let ground = ["weights", "windows"].map(|rule| step(rule, &[claim], &verdict));
        for (rank, Inequality { case, lemma, alpha, rate }) in (1..).zip(&self.summary.tightest) {
            let [left, right] = [alpha * rate, alpha * statement.rate()].map(Rational);
            let values = json!({"rank": rank, "case": case, "name": lemmas[*lemma].name,
                "left": left, "right": right, "slack": Rational(&right.0 - &left.0)});
            step("inequality", &[bounds[*lemma], ground[0], ground[1]], &values);
        }
        let cases = step("cases", &[&bounds[..], &ground].concat(), &verdict);
        let [coupling, mixing] = ["coupling", "mixing"].map(|rule| step(rule, &[], &verdict));
        let decay = step("induction", &[ground[0], cases], &verdict);
        step("cover", &[coupling, mixing, decay], &verdict);
        step("constants", &[coupling, decay], &verdict);
        format!("{HEAD}\"version\": 1, \"steps\": [\n\n{}\n\n]}}\n", steps.join(",\n\n"))
    }

    /// Writes the audit trail whole or not at all. It replaces only an earlier trail, and never
    /// goes into a certificate, which it would spoil.
    pub fn write_audit(&self, path: &Path) -> Result<()> {
        let (place, mut head) = (path.display(), String::new());
        let spoils = ["SHA256SUMS", "theorem.json"].map(|name| path.with_file_name(name).exists());
        require!(spoils != [true; 2], Unwritable, "{place}", "it would be inside a certificate");
        if let Ok(about) = fs::symlink_metadata(path) {
            let read = |file: fs::File| file.take(HEAD.len() as u64).read_to_string(&mut head);
            let text = about.is_file() && fs::File::open(path).and_then(read).is_ok();
            let ours = text && (head == HEAD || head.is_empty());
            require!(ours, Unwritable, "{place}", "it exists and is not an audit trail");
        }
        let failed = |cause| Defect::Unwritable.with(&place, cause);
        let draft = path.with_added_extension(format!("{}.tmp", std::process::id()));
        let mut file = fs::File::create_new(&draft).map_err(failed)?;
        let written = file.write_all(self.audit().as_bytes()).and_then(|()| file.sync_all());
        let moved = written.and_then(|()| fs::rename(&draft, path));
        moved.inspect_err(|_| drop(fs::remove_file(&draft))).map_err(failed)
    }
}
