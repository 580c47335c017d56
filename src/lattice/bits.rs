//! Small sets, kept as the bits of a word.

/// The members of a set, smallest first.
pub(crate) fn ones(mut set: u32) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let member = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        member
    })
}

/// The subsets of a set, in increasing order.
pub(crate) fn subsets(set: u32) -> impl Iterator<Item = u32> + Clone {
    std::iter::successors(Some(0), move |&subset: &u32| {
        (subset != set).then(|| subset.wrapping_sub(set) & set)
    })
}

/// A subset of `within`, renumbered so that the members of `within` are 0, 1, 2, ...
pub(crate) fn renumber(subset: u32, within: u32) -> u32 {
    ones(within).enumerate().map(|(new, old)| (subset >> old & 1) << new).sum()
}
