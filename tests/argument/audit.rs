//! Holds real pairs, and their real descendants, against each proposition of SPEC.md.

use crate::lattice::{V, places};
use crate::pair::{Pair, ratio};
use crate::proof::{Case, Proof};
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

/// What an audit met, so that a test can show that its assertions were reached and were close.
#[derive(Debug, Default)]
pub struct Met {
    pub pairs: usize,
    /// Lemmas of each kind that applied to a pair with μ > 0 and more cells than the lemma.
    pub plain: usize,
    pub guarded: usize,
    pub blocked: usize,
    pub flag_1: usize,
    pub children_in_k: usize,
    pub beyond_scope: usize,
    /// The largest μ over the bound of such a lemma.
    pub closest_lemma: f64,
    /// The largest ratio between the two sides of the real one-step inequality.
    pub closest_step: f64,
}

pub struct Audit<'a> {
    pub proof: &'a Proof,
    pub met: Met,
}

pub fn quotient(numerator: &BigRational, denominator: &BigRational) -> f64 {
    numerator.to_f64().unwrap() / denominator.to_f64().unwrap()
}

impl Audit<'_> {
    /// Audits `depth` generations from this pair on, and returns its Γ_1..Γ_depth.
    pub fn pair(&mut self, pair: &Pair, depth: usize) -> Vec<BigRational> {
        assert!(pair.meets_the_definition(), "Proposition 2: {pair:?}");
        let disagreements = pair.disagreements();
        let total: BigRational = disagreements.iter().map(|(_, p)| p).sum();
        assert_eq!(total, pair.mu(), "Proposition 1: {pair:?}");
        assert!(
            !pair.is_blocked() || total.is_zero() || pair.bans(V, 2),
            "Proposition 1: {pair:?}"
        );
        let (proof, cases) = (self.proof, self.proof.cases(pair));
        self.met.pairs += 1;
        self.met.beyond_scope += usize::from(cases[0].subregion != pair.region);
        cases.iter().for_each(|case| self.lemmas(pair, case));

        let mut gamma = vec![BigRational::zero(); depth];
        gamma[0] = total;
        let mut step = BigRational::zero();
        for (c, p) in disagreements.iter().filter(|_| depth > 1) {
            for (k, child) in pair.children(*c) {
                let (window, flag) = (proof.window(&child), cases[0].flag_of(k));
                assert_eq!(window, proof.row(&cases[0]).2[k], "window of child {k}: {pair:?}");
                if pair.k().contains(&places()[k - 1]) {
                    assert!(child.is_blocked(), "Proposition 2, child {k}: {pair:?}");
                    self.met.children_in_k += 1;
                }
                step += p * proof.alpha(window, flag);
                let below = self.pair(&child, depth - 1);
                gamma[1..].iter_mut().zip(below).for_each(|(sum, term)| *sum += p * term);
            }
        }
        let rate = ratio(1, 1) - &proof.0.statement.epsilon.0;
        for case in &cases {
            let alpha = proof.alpha(proof.window(pair), case.flag);
            // Γ_d is far below its bound. The step of the induction is what can nearly fail.
            assert!(step <= alpha * &rate, "the step of Proposition 6: {case:?} {pair:?}");
            self.met.closest_step = self.met.closest_step.max(quotient(&step, &(alpha * &rate)));
            for (d, gamma) in (1..).zip(&gamma) {
                assert!(*gamma <= alpha * rate.pow(d), "Proposition 6, d = {d}: {pair:?}");
            }
        }
        gamma
    }

    fn lemmas(&mut self, pair: &Pair, case: &Case) {
        let (proof, met, mu) = (self.proof, &mut self.met, pair.mu());
        assert_eq!(proof.row(case).2[0], proof.window(pair), "window: {pair:?}");
        let named = proof.lemma(case).unwrap_or_else(|| panic!("Proposition 4: {case:?} {pair:?}"));
        assert!(proof.applies(named, case), "{} does not apply to {case:?}", named.name);
        met.flag_1 += usize::from(case.flag);
        for lemma in proof.0.lemmas.iter().filter(|lemma| proof.applies(lemma, case)) {
            assert!(mu <= lemma.bound.0, "Proposition 5, {}: {case:?} {pair:?}", lemma.name);
            if !mu.is_zero() && lemma.cells.len() < pair.region.len() {
                met.plain += usize::from(lemma.guarded.is_empty() && !lemma.blocked);
                met.guarded += usize::from(!lemma.guarded.is_empty());
                met.blocked += usize::from(lemma.blocked);
                met.closest_lemma = met.closest_lemma.max(quotient(&mu, &lemma.bound.0));
            }
        }
    }
}
