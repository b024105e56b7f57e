//! Lists that answer a failed allocation with an error, where `push` would abort the process.

use super::error::Error;
use alloc::vec::Vec;
use smallvec::SmallVec;

pub(crate) trait Grow<T: Clone> {
    /// Makes sure that `more` pushes will not allocate.
    fn make_room(&mut self, more: usize) -> Result<(), Error>;

    fn try_push(&mut self, item: T) -> Result<(), Error>;

    /// Appends copies of `blank` until there are at least `len` items.
    fn grow_to(&mut self, len: usize, blank: T) -> Result<(), Error>;
}

/// A list doubles up to a megabyte. From there on it grows by an eighth, so that little of it is unused.
#[inline]
fn least_growth(capacity: usize, item_bytes: usize) -> usize {
    if capacity * item_bytes < 1 << 20 {
        capacity.max(4)
    } else {
        capacity / 8
    }
}

macro_rules! impl_grow {
    ($list:ty $(, $inline:ident)?) => {
        impl<T: Clone $(, const $inline: usize)?> Grow<T> for $list {
            #[inline]
            fn make_room(&mut self, more: usize) -> Result<(), Error> {
                if self.capacity() - self.len() < more {
                    let more = more.max(least_growth(self.capacity(), size_of::<T>()));
                    self.try_reserve_exact(more).map_err(|_| Error::OutOfMemory)?;
                }
                Ok(())
            }

            #[inline]
            fn try_push(&mut self, item: T) -> Result<(), Error> {
                self.make_room(1)?;
                self.push(item);
                Ok(())
            }

            #[inline]
            fn grow_to(&mut self, len: usize, blank: T) -> Result<(), Error> {
                if len > self.len() {
                    self.make_room(len - self.len())?;
                    self.resize(len, blank);
                }
                Ok(())
            }
        }
    };
}

impl_grow!(Vec<T>);
impl_grow!(SmallVec<[T; N]>, N);

/// The one item of `list`, which is made on first use. Unlike a `Box`, a `Vec` can be allocated with
/// an error in place of an abort.
#[inline(always)]
pub(crate) fn only<T>(list: &mut Vec<T>, new: impl FnOnce() -> T) -> Result<&mut T, Error> {
    #[cold]
    fn allocate<T>(list: &mut Vec<T>, new: impl FnOnce() -> T) -> Result<(), Error> {
        list.try_reserve_exact(1).map_err(|_| Error::OutOfMemory)?;
        list.push(new());
        Ok(())
    }
    if list.is_empty() {
        allocate(list, new)?;
    }
    Ok(&mut list[0])
}
