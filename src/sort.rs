//! Sorting that adds little code. Each use of `sort_unstable` costs some kilobytes of flash.

/// An insertion sort, for a few items or ones that are nearly in order.
#[inline]
pub(crate) fn sort_few<T: Copy, K: PartialOrd>(items: &mut [T], key: impl Fn(&T) -> K) {
    for next in 1..items.len() {
        let (item, mut place) = (items[next], next);
        while place > 0 && key(&item) < key(&items[place - 1]) {
            items[place] = items[place - 1];
            place -= 1;
        }
        items[place] = item;
    }
}

/// Sorts numbers that hold a key in their high bits. All long lists are sorted as these, so that
/// there is one copy of the code.
#[inline(never)]
pub(crate) fn sort_keys(keys: &mut [u128]) {
    keys.sort_unstable();
}
