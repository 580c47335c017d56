//! What a certificate says about a pair: section 4 of SPEC.md.

use crate::lattice::{Region, Vertex, W, mask, neighbours, places, surrounds};
use crate::pair::Pair;
use mixcert_check::Certificate;
use mixcert_check::format::{CaseRow, Lemma};
use num_rational::BigRational;
use std::path::Path;

pub struct Proof(pub Certificate);

/// The case of a pair. `k` is `None` if the certificate uses no flags.
#[derive(Debug, Clone)]
pub struct Case {
    pub subregion: Region,
    pub flag: bool,
    pub k: Option<Region>,
}

impl Case {
    /// The flag of child `k`, from 1 to 5.
    pub fn flag_of(&self, k: usize) -> bool {
        self.k.as_ref().is_some_and(|set| set.contains(&places()[k - 1]))
    }
}

impl Proof {
    pub fn shipped(name: &str) -> Self {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("certificates").join(name);
        Self(Certificate::read(&folder).unwrap())
    }

    pub fn colours(&self) -> u8 {
        self.0.statement.colours.try_into().unwrap()
    }

    /// The pair's case for each state that it is in, with flag 0 first.
    pub fn cases(&self, pair: &Pair) -> Vec<Case> {
        let (scope, flags) = (&self.0.statement.scope, self.0.statement.flags);
        let subregion =
            Region::from_iter(scope.iter().copied().filter(|z| pair.region.contains(z)));
        let case = |flag| Case { subregion: subregion.clone(), flag, k: flags.then(|| pair.k()) };
        let blocked = (flags && pair.is_blocked()).then(|| case(true));
        [case(false)].into_iter().chain(blocked).collect()
    }

    pub fn window(&self, pair: &Pair) -> u32 {
        mask(&self.0.statement.window, &pair.region)
    }

    pub fn alpha(&self, window: u32, flag: bool) -> &BigRational {
        let row = self.0.weights.binary_search_by_key(&window, |row| row.0).expect("a state");
        &self.0.weights[row].1[usize::from(flag)].0
    }

    pub fn row(&self, case: &Case) -> &CaseRow {
        let subregion = mask(&self.0.statement.scope, &case.subregion);
        &self.0.cases[self.0.cases.binary_search_by_key(&subregion, |row| row.0).expect("a row")]
    }

    /// The lemma that the case names, or `None` if the certificate says that it cannot occur.
    pub fn lemma(&self, case: &Case) -> Option<&Lemma> {
        let mut position = 0;
        if let Some(k) = &case.k {
            let may_be_in_k =
                |u: &Vertex| case.subregion.contains(u) && !surrounds(&case.subregion, *u);
            let exposed = Vec::from_iter(places().into_iter().filter(may_be_in_k));
            assert!(k.iter().all(|u| exposed.contains(u)), "not a case: {case:?}");
            position = usize::from(case.flag) << exposed.len() | mask(&exposed, k) as usize;
        }
        let number = *self.row(case).1.get(position).expect("a case") as usize;
        number.checked_sub(1).map(|index| &self.0.lemmas[index])
    }

    pub fn applies(&self, lemma: &Lemma, case: &Case) -> bool {
        let image_applies = |sign: i32| {
            let image = |&[x, y]: &Vertex| [sign * x, y];
            let is_absent = |z| self.0.statement.scope.contains(&z) && !case.subregion.contains(&z);
            let is_kept = |z| lemma.cells.contains(&image(&z)) || z == W || is_absent(z);
            let is_safe = |u| case.k.as_ref().is_some_and(|k| !k.contains(&u));
            lemma.cells.iter().all(|cell| case.subregion.contains(&image(cell)))
                && lemma.guarded.iter().map(image).all(is_safe)
                && lemma.guarded.iter().map(image).flat_map(neighbours).all(is_kept)
        };
        (case.flag || !lemma.blocked) && [1, -1].into_iter().any(image_applies)
    }
}
