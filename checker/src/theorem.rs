//! `[constants]` The theorem's constants, and the verdict that restates them.

use crate::{Certificate, cases::Summary, lattice::DEGREE, manifest::sha256};
use crate::{error::Result, error::require, format::Rational, format::Statement};
use num_bigint::BigInt;
use num_rational::BigRational;
use serde_json::{Value, json};

/// A theorem that [`check`](crate::check) confirmed: changing one boundary vertex changes the
/// distribution on a set at distance d by at most β (1 - ε)^d in total variation.
#[derive(Debug)]
pub struct Theorem<'a> {
    pub(crate) certificate: &'a Certificate,
    pub(crate) summary: Summary,
}

pub fn constants(statement: &Statement, alpha: BigRational, count: u64) -> Result<()> {
    let Statement { epsilon, cases, largest_alpha, beta, .. } = statement;
    // A changed vertex splits into at most 2 (DEGREE - 1) changed edges, one step further on.
    let derived = &alpha * BigInt::from(2 * (DEGREE - 1)) / (&epsilon.0 * statement.rate());
    require!(*cases == count, WrongConstant, "theorem.json: cases", "{count}");
    require!(largest_alpha.0 == alpha, WrongConstant, "theorem.json: largest_alpha", "{alpha}");
    require!(beta.0 == derived, WrongConstant, "theorem.json: beta", "{derived}");
    Ok(())
}

impl Theorem<'_> {
    /// The lattice, the colours, ε and β.
    pub fn statement(&self) -> &Statement {
        &self.certificate.statement
    }

    /// The verdict that `--json` prints.
    pub fn to_json(&self) -> Value {
        let Certificate { statement: s, lemmas, manifest, .. } = self.certificate;
        let cover = Rational((&s.beta.0 * s.rate()).recip() * BigInt::from(DEGREE));
        let lemmas = Vec::from_iter(lemmas.iter().map(crate::audit::outline));
        json!({
            "verdict": "proved", "lattice": s.lattice, "colours": s.colours, "epsilon": s.epsilon,
            "beta": s.beta, "beta_prime": format!("-ln({})", s.rate()), "coupling_cover": cover,
            "largest_alpha": s.largest_alpha, "lemma_count": lemmas.len(), "lemmas": lemmas,
            "cases": s.cases, "impossible_cases": self.summary.impossible,
            "manifest_sha256": sha256(manifest.as_bytes()),
        })
    }
}

impl std::fmt::Display for Theorem<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&crate::audit::fill(include_str!("text/verdict.txt"), &self.to_json()).0)
    }
}
