//! Every number in a certificate, changed alone.

use super::*;
use crate::format::Rational;
use num_rational::BigRational;

/// The path of each number under `value`, and that number plus one.
fn increments(path: String, value: &Value, found: &mut Vec<(String, Value)>) {
    match value {
        Value::Array(items) => {
            (0..).zip(items).for_each(|(i, item)| increments(format!("{path}/{i}"), item, found));
        }
        Value::Object(fields) => {
            fields.iter().for_each(|(key, item)| increments(format!("{path}/{key}"), item, found));
        }
        Value::Number(number) => found.push((path, json!(number.as_i64().unwrap() + 1))),
        Value::String(text) if !path.contains("tree") => {
            let Ok(number) = text.parse::<BigRational>() else { return };
            let next = BigRational::new(number.numer() + 1, number.denom().clone());
            let next =
                if text.contains('/') { Rational(next).to_string() } else { next.to_string() };
            found.push((path, json!(next)));
        }
        _ => {}
    }
}

fn changes(path: &str) -> Vec<(String, Value)> {
    let mut found = vec![];
    increments(path.into(), &plain().get(path), &mut found);
    found
}

#[test]
fn slow_each_number_of_the_theorem_the_weights_and_a_lemma() {
    let mut reasons = String::new();
    for (path, value) in ["theorem", "weights", "lemmas/1"].into_iter().flat_map(changes) {
        let error = plain().set(&path, &value).check().expect_err(&path);
        reasons += &format!("{path} = {value}: {error}\n");
    }
    insta::assert_snapshot!("changed_numbers", reasons);
}

#[test]
fn slow_each_subregion_and_window() {
    for (index, (g, _, windows)) in plain().parse().unwrap().cases.into_iter().enumerate() {
        let place = format!("cases.json: subregion {g}");
        rejects(plain().set(&format!("cases/{index}/0"), g + 2), MissingRow.at(&place));
        for (path, value) in changes(&format!("cases/{index}/2")) {
            let expected = WrongWindows.with(&place, format!("they are {windows:?}"));
            rejects(plain().set(&path, value), expected);
        }
    }
}

#[test]
fn each_constant_too_small_or_too_large() {
    for (key, right, wrong) in [
        ("cases", "32", [json!(31), json!(33)]),
        ("largest_alpha", "9697/4000", [json!("2/1"), json!("3/1")]),
        ("beta", "9697/36", [json!("269/1"), json!("270/1")]),
    ] {
        for value in wrong {
            let expected = WrongConstant.with(format!("theorem.json: {key}"), right);
            rejects(plain().set(&format!("theorem/{key}"), value), expected);
        }
    }
}
