//! The one finder of runs of equal value.

/// `width` pixels of one `value`, from `(x, y)` rightwards.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Run<V> {
    pub(crate) x: i32,
    pub(crate) y: i32,
    pub(crate) width: u32,
    pub(crate) value: V,
}

/// It is told the value at each place where that may change, and gives the longest runs whose value
/// is not the default. Every row ends with the default.
#[derive(Default)]
pub(crate) struct RunFinder<V> {
    x: i32,
    y: i32,
    value: V,
}

impl<V: Copy + Default + PartialEq> RunFinder<V> {
    /// Notes that the value is `value` from `(x, y)` on, and gives `each` the run that this ends.
    #[inline(always)]
    pub(crate) fn set(&mut self, x: i32, y: i32, value: V, each: impl FnOnce(Run<V>)) {
        if value != self.value {
            if self.value != V::default() {
                debug_assert!(y == self.y, "row {} did not end", self.y);
                each(Run {
                    x: self.x,
                    y,
                    width: x.wrapping_sub(self.x) as u32,
                    value: self.value,
                });
            }
            *self = Self { x, y, value };
        }
    }

    #[inline(always)]
    pub(crate) fn value(&self) -> V {
        self.value
    }
}
