//! `[statement]` The claim is one that the argument supports, and the one that the caller wants.

use crate::{error::Result, error::require, format::Rational, format::Statement};
use crate::{lattice, lattice::DEGREE, limits::COLOURS};

/// What the caller demands of the theorem, and how to run. The default demands nothing.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Options {
    pub lattice: Option<String>,
    pub colours: Option<usize>,
    /// The least ε to accept: a larger one is a stronger theorem.
    pub epsilon: Option<Rational>,
    /// 0 means one thread for each core.
    pub threads: usize,
}

pub fn statement(statement: &Statement, demand: &Options) -> Result<()> {
    let Statement { lattice, colours: q, epsilon, .. } = statement;
    require!(lattice == lattice::NAME, UnknownLattice, "theorem.json", "{lattice:?}");
    colours(*q)?;
    let in_range = *epsilon.0.numer() > 0.into() && epsilon.0.numer() < epsilon.0.denom();
    require!(in_range, EpsilonOutOfRange, "theorem.json", "{epsilon}");
    let demanded = demand.lattice.as_ref().is_none_or(|wanted| wanted == lattice)
        && demand.colours.is_none_or(|wanted| wanted == *q)
        && demand.epsilon.as_ref().is_none_or(|wanted| wanted <= epsilon);
    require!(demanded, NotDemanded, "theorem.json", "{lattice}, {q} colours, epsilon {epsilon}");
    Ok(())
}

pub fn colours(q: usize) -> Result<()> {
    require!(q >= DEGREE + 2, TooFewColours, "theorem.json", "{q} colours");
    require!(q <= COLOURS, PastLimit, "theorem.json", "{COLOURS} colours");
    Ok(())
}
