//! Reads the input as edits to a fixture, makes the hashes good, and checks the result. The
//! checker must not panic, and must not accept a bound below a maximum that the fixtures prove.
#![no_main]

use mixcert_check::{Certificate, Options, check, check_lemma, limits::FILES};
use serde_json::{Value, json};
use sha2::{Digest, Sha256};
use std::{fs, sync::LazyLock};

type Files = [Vec<u8>; 4];

static FIXTURES: LazyLock<[(Files, Certificate); 3]> = LazyLock::new(|| {
    ["plain", "flags", "hook"].map(|name| {
        let folder = format!("{}/../tests/fixtures/{name}", env!("CARGO_MANIFEST_DIR"));
        let files = FILES.map(|(file, _)| fs::read(format!("{folder}/{file}")).unwrap());
        (files, Certificate::read(folder.as_ref()).unwrap())
    })
});

/// One edit of a file's text.
fn edit_text(text: &mut Vec<u8>, how: u8, at: usize, byte: u8) {
    let at = at % (text.len() + 1);
    let end = text.len().min(at + usize::from(byte));
    match how % 4 {
        0 => text.insert(at, byte),
        1 => drop(text.splice(at..text.len().min(at + 1), [byte])),
        2 => drop(text.drain(at..end)),
        _ => drop(text.splice(at..at, text[at..end].to_vec())),
    }
}

/// One edit that keeps the syntax, so that it reaches the rules. `path` picks a child at each level.
fn edit_value(value: &mut Value, path: &[u8], how: u8, byte: u8) {
    let (step, rest) = path.split_first().map_or((0, path), |(&step, rest)| (step.into(), rest));
    let wide = 1u128 << (byte / 2);
    match value {
        Value::Object(fields) => {
            let index = step % fields.len().max(1);
            fields.values_mut().skip(index).take(1).for_each(|v| edit_value(v, rest, how, byte));
        }
        Value::Array(items) if items.is_empty() => items.push(json!([byte % 3, byte / 3 % 3])),
        Value::Array(items) => {
            let (index, other) = (step % items.len(), usize::from(byte) % items.len());
            match how {
                0..16 => drop(items.remove(index)),
                16..32 => items.push(items[index].clone()),
                32..48 => items.swap(index, other),
                _ => edit_value(&mut items[index], rest, how.wrapping_mul(37), byte),
            }
        }
        Value::Bool(bit) => *bit = !*bit,
        Value::Number(_) if how % 8 == 0 => *value = json!((wide - u128::from(byte % 2)) as u64),
        Value::Number(_) => *value = json!(i32::from(byte % 40) - 4),
        Value::String(text) if text.contains('(') || text == "0" && how % 2 == 0 => {
            let mut tokens = Vec::from_iter(text.split(' ').map(String::from));
            let (index, branch) = (step % tokens.len(), format!("{}/{}(", byte / 16, byte % 16));
            let token = [(byte % 6).to_string(), ")".into(), branch][usize::from(how % 3)].clone();
            match how / 3 % 3 {
                0 => tokens[index] = token,
                1 => tokens.insert(index, token),
                _ => drop(tokens.remove(index)),
            }
            *text = tokens.join(" ");
        }
        // An odd number over a power of two is in lowest terms.
        Value::String(text) if text.contains('/') => {
            *text = format!("{}/{wide}", (wide / 128 * u128::from(how / 2)) | 1);
        }
        _ => *value = json!(byte.to_string()),
    }
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&choice, edits)) = input.split_first() else { return };
    let (files, original) = &FIXTURES[usize::from(choice) % 3];
    let mut files = files.clone();
    let mut manifest_edits = vec![];
    for &[target, how, byte, ref path @ ..] in edits.as_chunks::<8>().0.iter().take(16) {
        let (file, at) =
            (&mut files[usize::from(target % 4)], u16::from_le_bytes([path[0], path[1]]));
        match (target / 4, serde_json::from_slice::<Value>(file)) {
            (0, _) => manifest_edits.push((how, at, byte)),
            (1..16, _) | (_, Err(_)) => edit_text(file, how, at.into(), byte),
            (_, Ok(mut value)) => {
                edit_value(&mut value, path, how, byte);
                *file = value.to_string().into_bytes();
            }
        }
    }
    let line = |((name, _), bytes)| format!("{:x}  {name}\n", Sha256::digest(bytes));
    let mut manifest = String::from_iter(FILES.into_iter().zip(&files).map(line)).into_bytes();
    for (how, at, byte) in manifest_edits {
        edit_text(&mut manifest, how, at.into(), byte);
    }
    let certificate = match Certificate::parse(&manifest, files.each_ref().map(Vec::as_slice)) {
        Ok(certificate) => certificate,
        Err(error) => return assert_eq!(error.to_string().lines().count(), 1),
    };
    let mut options = Options::default();
    options.threads = 1;
    match check(&certificate, &options) {
        Ok(theorem) => drop(serde_json::from_str::<Value>(&theorem.audit()).unwrap()),
        Err(error) => assert_eq!(error.to_string().lines().count(), 1),
    }
    // The cases may stop a check before it comes to an edited lemma, so each is also checked alone.
    let colours = certificate.statement.colours;
    let edited =
        |lemma: &_| colours != original.statement.colours || !original.lemmas.contains(lemma);
    for lemma in certificate.lemmas.iter().filter(|&lemma| edited(lemma)) {
        if check_lemma(colours, lemma).is_ok() && colours == original.statement.colours {
            let claim = (&lemma.cells, &lemma.guarded, lemma.blocked);
            let mut same =
                original.lemmas.iter().filter(|l| (&l.cells, &l.guarded, l.blocked) == claim);
            assert!(same.all(|tight| tight.bound <= lemma.bound), "accepted {lemma:?}");
        }
    }
});
