//! Proper colourings of the triangular lattice: sampling and counting them.
//!
//! The prover is reached through the `mixcert` program, and the checker is the crate
//! `mixcert-check`.

mod certificate;
mod cli;
mod counting;
mod decay;
mod discovery;
mod error;
mod explain;
mod files;
mod lattice;
mod lemmas;
mod library;
mod progress;
mod random;
mod regions;
mod report;
mod sampling;
mod signature;
mod weights;

#[doc(hidden)]
pub use cli::main as command_line;
pub use counting::{Estimate, Estimator, count};
pub use error::Error;
pub use lattice::Vertex;
pub use regions::Region;
pub use sampling::{Guarantee, Sampler};
