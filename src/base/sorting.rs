//! Sorting that adds little code where flash is scarce.

/// An insertion sort, for a few items or ones that are nearly in order.
#[inline(always)]
pub(crate) fn sort_few<T: Copy, K: PartialOrd>(items: &mut [T], key: impl Fn(&T) -> K) {
    sort_with_gap(items, 1, &key);
}

/// Sorts each set of items that lie `gap` apart.
#[inline(always)]
fn sort_with_gap<T: Copy, K: PartialOrd>(items: &mut [T], gap: usize, key: &impl Fn(&T) -> K) {
    for next in gap..items.len() {
        let (item, mut place) = (items[next], next);
        while place >= gap && key(&item) < key(&items[place - gap]) {
            items[place] = items[place - gap];
            place -= gap;
        }
        items[place] = item;
    }
}

/// Sorts any number of items.
///
/// Each use of `sort_unstable` costs some kilobytes of code and a good part of a second to compile.
/// This is Shell's sort: as quick for short lists, which are the usual ones here, and a few times
/// slower for millions.
#[inline(always)]
pub(crate) fn sort<T: Copy, K: PartialOrd>(items: &mut [T], key: impl Fn(&T) -> K) {
    if items.len() > 24 {
        sort_coarsely(items, &key);
    }
    sort_few(items, key);
}

#[inline(never)]
fn sort_coarsely<T: Copy, K: PartialOrd>(items: &mut [T], key: &impl Fn(&T) -> K) {
    // Ciura's gaps, and from there on each 9/4 of the one before.
    const GAPS: [u32; 23] = {
        let mut gaps = [0; 23];
        let (known, mut index) = ([4, 10, 23, 57, 132, 301, 701], 0);
        while index < gaps.len() {
            gaps[index] = if index < known.len() {
                known[index]
            } else {
                (gaps[index - 1] / 4 * 9) | 1
            };
            index += 1;
        }
        gaps
    };
    for &gap in GAPS.iter().rev() {
        sort_with_gap(items, gap as usize, key);
    }
}
