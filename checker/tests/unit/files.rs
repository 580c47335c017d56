//! The manifest and the syntax: a referee and the checker must read the same thing.

use super::*;
use crate::format::{Count, Rational};
use std::fs;

/// The parser's complaint about that file, without its line and column.
#[track_caller]
fn complaint(forgery: Forgery, file: &str) -> String {
    let error = forgery.check().unwrap_err();
    let (text, head) =
        (error.to_string(), Malformed.at(file).to_string().replace(" [format]", ": "));
    let rest = text.strip_prefix(&head).unwrap_or_else(|| panic!("{text}"));
    rest.rsplit_once(" at line ").unwrap().0.into()
}

fn not_found(path: &std::path::Path) -> std::io::Error {
    fs::metadata(path).unwrap_err()
}

#[test]
fn an_empty_or_absent_folder() {
    let folder = tempfile::tempdir().unwrap();
    let absent = folder.path().join("absent");
    let cause = not_found(&absent);
    assert_eq!(
        Certificate::read(folder.path()).unwrap_err(),
        Unreadable.with("SHA256SUMS", &cause)
    );
    assert_eq!(Certificate::read(&absent).unwrap_err(), Unreadable.with(absent.display(), &cause));
}

#[test]
fn each_file_missing() {
    for name in NAMES {
        let folder = plain().write();
        let path = folder.path().join(name);
        fs::remove_file(&path).unwrap();
        let expected = Unreadable.with(name, not_found(&path));
        assert_eq!(Certificate::read(folder.path()).unwrap_err(), expected);
    }
}

#[test]
fn only_a_signature_may_lie_beside_the_files() {
    let folder = plain().write();
    fs::write(folder.path().join("SHA256SUMS.sig"), "never read").unwrap();
    assert_eq!(Certificate::read(folder.path()).unwrap().manifest, plain().manifest);
    // Of several strangers the least is named, whatever order the system lists them in.
    for name in ["theorem.json.bak", "README", ".hidden"] {
        fs::write(folder.path().join(name), "").unwrap();
        assert_eq!(Certificate::read(folder.path()).unwrap_err(), UnlistedFile.at(name));
    }
}

#[cfg(unix)]
#[test]
fn links_are_not_followed() {
    for name in NAMES.into_iter().chain(["SHA256SUMS"]) {
        let folder = plain().write();
        let path = folder.path().join(name);
        fs::remove_file(&path).unwrap();
        std::os::unix::fs::symlink(forge::fixture("plain").join(name), path).unwrap();
        let expected = Unreadable.with(name, "not a regular file");
        assert_eq!(Certificate::read(folder.path()).unwrap_err(), expected);
    }
}

#[test]
fn the_manifest_names_no_other_path() {
    for name in NAMES {
        for path in ["../", "/", "./", "..\\", " ", "x"].map(|prefix| format!("{prefix}{name}")) {
            let manifest = plain().manifest.replace(name, &path);
            let expected = if path.starts_with(' ') {
                WrongHash.at(name)
            } else {
                BadManifest.at("SHA256SUMS")
            };
            rejects(Forgery { manifest, ..plain() }, expected);
        }
    }
}

#[test]
fn the_manifest_has_each_line_once_and_in_order() {
    let good = plain().manifest;
    let lines: Vec<_> = good.split_inclusive('\n').collect();
    let pick = |picks: &[usize]| picks.iter().map(|&i| lines[i]).collect::<String>();
    let picks =
        [&[1, 2, 3][..], &[0, 1, 3], &[0, 1, 2], &[0, 1, 3, 2], &[0, 1, 2, 2], &[0, 1, 2, 3, 3]];
    let others = [good.trim_end().into(), format!("{good}\n"), good.replace("  ", " *")];
    for manifest in picks.map(pick).into_iter().chain(others) {
        rejects(Forgery { manifest, ..plain() }, BadManifest.at("SHA256SUMS"));
    }
}

#[test]
fn each_hash_is_compared_whole() {
    for (line, name) in plain().manifest.lines().zip(NAMES) {
        let hash = &line[..64];
        let flip = |i: usize| {
            format!("{}{}{}", &hash[..i], if &hash[i..=i] == "0" { 1 } else { 0 }, &hash[i + 1..])
        };
        for wrong in
            [flip(0), flip(31), flip(63), hash[..63].into(), hash.to_uppercase(), "".into()]
        {
            let manifest = plain().manifest.replace(hash, &wrong);
            rejects(Forgery { manifest, ..plain() }, WrongHash.at(name));
        }
        let spaced = plain().bytes(name, |bytes| bytes.push(b' '));
        rejects(Forgery { manifest: plain().manifest, ..spaced.clone() }, WrongHash.at(name));
        accepts(spaced);
    }
}

#[test]
fn converted_line_ends_are_named_as_the_cause() {
    for name in NAMES {
        let convert = |bytes: &mut Vec<u8>| {
            *bytes = str::from_utf8(bytes).unwrap().replace('\n', "\r\n").into_bytes();
        };
        let converted = plain().bytes(name, convert);
        rejects(Forgery { manifest: plain().manifest, ..converted.clone() }, LineEnds.at(name));
        // White space is free, if it is what was hashed.
        accepts(converted);
    }
}

#[test]
fn slow_every_file_cut_off_at_every_byte() {
    let whole = plain();
    for (name, bytes) in NAMES.into_iter().zip(&whole.files) {
        for length in 0..bytes.trim_ascii_end().len() {
            let cut = whole.clone().bytes(name, |bytes| bytes.truncate(length));
            rejects(
                Forgery { manifest: whole.manifest.clone(), ..cut.clone() },
                WrongHash.at(name),
            );
            let complaint = complaint(cut, name);
            assert!(complaint.starts_with("EOF while parsing"), "{name}, {length}: {complaint}");
        }
    }
    for length in 0..whole.manifest.len() {
        let manifest = whole.manifest[..length].into();
        rejects(Forgery { manifest, ..whole.clone() }, BadManifest.at("SHA256SUMS"));
    }
}

#[test]
fn nothing_comes_before_or_after_the_value() {
    for name in NAMES {
        let marked = plain().bytes(name, |bytes| drop(bytes.splice(..0, "\u{feff}".bytes())));
        assert_eq!(complaint(marked, name), "expected value");
        let twice = plain().bytes(name, |bytes| bytes.extend_from_within(..));
        assert_eq!(complaint(twice, name), "trailing characters");
    }
}

/// Each kind of object, and its file.
const OBJECTS: [(&str, &str); 4] = [
    ("theorem", "theorem.json"),
    ("lemmas/0", "lemmas.json"),
    ("lemmas/0/witness", "lemmas.json"),
    ("lemmas/0/enumeration", "lemmas.json"),
];

#[test]
fn every_field_is_required_once_and_no_other_is_allowed() {
    for (path, file) in OBJECTS {
        let extra = plain().edit(path, |object| object["note"] = json!(0));
        assert!(complaint(extra, file).starts_with("unknown field `note`, expected one of `"));
        for (key, value) in plain().get(path).as_object().unwrap() {
            let marked = plain().set(&format!("{path}/{key}"), "MARK");
            // The second spelling is the same key with its first letter escaped.
            for again in [key.clone(), format!("\\u{:04x}{}", key.as_bytes()[0], &key[1..])] {
                let twice = format!("{value},\"{again}\":{value}");
                let twice = marked.clone().replace(file, "\"MARK\"", &twice);
                assert_eq!(complaint(twice, file), format!("duplicate field `{key}`"));
            }
            let without =
                plain().edit(path, |object| drop(object.as_object_mut().unwrap().remove(key)));
            match key.as_str() {
                "format" | "version" => rejects(without, UnknownVersion.at(file)),
                _ => assert_eq!(complaint(without, file), format!("missing field `{key}`")),
            }
        }
    }
}

#[test]
fn an_object_is_not_a_list_of_its_values() {
    let listed = |path, keys: &str| {
        plain()
            .edit(path, |object| *object = keys.split(' ').map(|key| object[key].clone()).collect())
    };
    let keys = "format version lattice colours epsilon flags window scope cases largest_alpha beta";
    rejects(listed("theorem", keys), UnknownVersion.at("theorem.json"));
    let keys = "name cells guarded blocked bound tight witness enumeration averaged orders tree";
    let expected = "invalid type: string \"stalk\", expected a map";
    assert_eq!(complaint(listed("lemmas/2", keys), "lemmas.json"), expected);
    for (path, keys) in [
        ("lemmas/0/witness", "boundary order counts"),
        ("lemmas/1/enumeration", "boundaries bound symmetry averaging idle excluded nodes leaves"),
    ] {
        let expected = "invalid type: sequence, expected a map";
        assert_eq!(complaint(listed(path, keys), "lemmas.json"), expected);
    }
}

#[test]
fn a_later_format_is_refused_as_that() {
    let later = plain().edit("theorem", |theorem| theorem["degree"] = json!(6));
    rejects(later.clone().set("theorem/version", 2), UnknownVersion.at("theorem.json"));
    rejects(later.set("theorem/format", "mixcert-library"), UnknownVersion.at("theorem.json"));
}

#[test]
fn a_number_has_one_spelling() {
    let spellings = ["", "01", "00", "+1", "-1", " 1", "1 ", "1.0", "1e1", "1_0", "0x1", "\u{661}"];
    for text in spellings {
        let expected = "expected a natural number of at most 100 digits";
        assert_eq!(Count::try_from(text.to_owned()), Err(expected.into()), "{text}");
    }
    let wholes = ["1/0", "0/0", "0/2", "2/10", "1", "1/5/1", "0.2"].map(String::from);
    let parts = spellings.iter().flat_map(|part| [format!("{part}/7"), format!("7/{part}")]);
    for text in parts.chain(wholes) {
        let expected = "expected p/d in lowest terms, of at most 100 digits each";
        assert_eq!(Rational::try_from(text.clone()), Err(expected.into()), "{text}");
        assert_eq!(complaint(plain().set("weights/1/1/0", text), "weights.json"), expected);
    }
}

#[test]
fn an_integer_never_wraps_or_rounds() {
    for (text, expected) in [
        ("4294967297", "invalid value: integer `4294967297`, expected u32"),
        ("-4294967295", "invalid value: integer `-4294967295`, expected u32"),
        ("1.0", "invalid type: floating point `1.0`, expected u32"),
        ("\"1\"", "invalid type: string \"1\", expected u32"),
        ("01", "invalid number"),
    ] {
        let forgery = plain().replace("cases", "[1,[1]", &format!("[1,[{text}]"));
        assert_eq!(complaint(forgery, "cases.json"), expected);
    }
}

#[test]
fn a_row_has_no_further_item() {
    assert_eq!(complaint(plain().push("cases/0", 0), "cases.json"), "trailing characters");
    assert_eq!(complaint(plain().push("weights/0", 0), "weights.json"), "trailing characters");
    assert_eq!(
        complaint(plain().push("lemmas/0/cells/0", 0), "lemmas.json"),
        "trailing characters"
    );
}

#[test]
fn deep_nesting_does_not_overflow_the_stack() {
    for (name, expected) in NAMES.into_iter().zip([
        "invalid type: sequence, expected u32",
        "invalid type: sequence, expected a string",
        "recursion limit exceeded",
        "invalid type: sequence, expected u32",
    ]) {
        assert_eq!(complaint(plain().bytes(name, |b| *b = vec![b'['; 60_000]), name), expected);
    }
}

#[test]
fn names_are_printable_and_of_1_to_64_characters() {
    for name in ["x".into(), "μ <&> {1}".into(), "é".repeat(64)] {
        accepts(plain().set("lemmas/1/name", name));
    }
    for name in ["", "a\nPROVED", "a\u{1b}[2J", "a\u{202e}b", "a\tb", &"x".repeat(65)] {
        rejects(plain().set("lemmas/1/name", name), BadName.at("lemmas.json: item 2"));
    }
}

#[test]
fn a_reason_is_one_short_line_whatever_it_quotes() {
    let quoting = |key: &str| plain().edit("lemmas/0", |l| l[key] = json!(0)).check().unwrap_err();
    assert!(quoting("\nPROVED\r").to_string().contains("unknown field `?PROVED?`"));
    let cut = Malformed.with("lemmas.json", format!("unknown field `{}", "x".repeat(1985)));
    assert_eq!(quoting(&"x".repeat(10_000)).to_string(), cut.to_string());
}
