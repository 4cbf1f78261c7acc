//! The ways to choose some of many things.

/// How many ways there are, or `usize::MAX` if that is about as many.
pub(crate) fn count(total: usize, size: usize) -> usize {
    let Some(left) = total.checked_sub(size) else { return 0 };
    (0..size.min(left))
        .try_fold(1_usize, |ways, index| Some(ways.checked_mul(total - index)? / (index + 1)))
        .unwrap_or(usize::MAX)
}

/// Each way to choose `size` of `items`, in dictionary order.
pub(crate) fn of<T: Clone>(items: &[T], size: usize) -> impl Iterator<Item = Vec<T>> {
    let first = (size <= items.len()).then(|| (0..size).collect::<Vec<_>>());
    let positions = std::iter::successors(first, move |chosen| {
        let slot = (0..size).rfind(|&slot| chosen[slot] < items.len() - size + slot)?;
        Some(chosen[..slot].iter().copied().chain(chosen[slot] + 1..).take(size).collect())
    });
    positions.map(|chosen| chosen.iter().map(|&position| items[position].clone()).collect())
}
