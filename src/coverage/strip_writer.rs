//! Turns the batches of a fill into [`StoredStrips`].

use super::batch::{Batch, Dense, RectCoverage, Strips};
use super::row::{Levels, Row, STRIP};
use super::stored::{StoredRow, StoredStrips};
use crate::base::{Error, Grow, Rect};
use crate::limits::MAX_OWNED_BYTES;
use alloc::vec::Vec;

/// It keeps its memory from one fill to the next, and hands out copies that have no room to spare.
#[derive(Default)]
pub(crate) struct StripWriter {
    /// Until the end, its area means nothing, and its columns count from `left`.
    strips: StoredStrips,
    left: i32,
    /// The pixel after the rightmost that may be covered.
    right: i32,
    /// Whether there was no memory for a batch. The end says so.
    has_failed: bool,
}

impl StripWriter {
    /// Gets ready for a fill inside `clip`.
    pub(crate) fn begin(&mut self, clip: Rect, is_aliased: bool) {
        self.strips.rows.clear();
        self.strips.columns.clear();
        self.strips.coverage.clear();
        self.strips.is_aliased = is_aliased;
        (self.left, self.right, self.has_failed) = (clip.x(), clip.x(), false);
    }

    /// Batches come [in order](super::Intake::InOrder).
    pub(crate) fn add(&mut self, batch: &Batch<'_>) {
        // On the grid of the fill's own strips, those can be copied as they are.
        if self.strips.rows.is_empty()
            && let Batch::Rect(RectCoverage { area, .. })
            | Batch::Dense(Dense { area, .. })
            | Batch::Strips(Strips { area, .. }) = batch
        {
            self.left = area.x();
        }
        match batch {
            Batch::Strips(strips) if strips.area.x() == self.left => self.add_strips(strips),
            _ => batch.for_each_row(
                #[inline(always)]
                |row| self.add_row(row),
            ),
        }
    }

    pub(crate) fn finish(&self) -> Result<StoredStrips, Error> {
        let strips = &self.strips;
        if self.has_failed {
            return Err(Error::OutOfMemory);
        }
        let (Some(top), Some(bottom)) = (strips.rows.first(), strips.rows.last()) else {
            return Ok(StoredStrips::default());
        };
        let firsts = (strips.rows.iter()).map(|row| strips.columns[row.start as usize]);
        let first = firsts.min().unwrap_or(0);
        let left = self.left + first * STRIP as i32;
        let mut stored = StoredStrips {
            area: Rect::between((left, top.y), (self.right, bottom.y + 1)),
            rows: tight_copy(&strips.rows, None)?,
            columns: tight_copy(&strips.columns, None)?,
            coverage: tight_copy(&strips.coverage, Some([0; STRIP]))?,
            is_aliased: strips.is_aliased,
        };
        (stored.columns.iter_mut()).for_each(|column| *column -= first);
        Ok(stored)
    }

    fn add_strips(&mut self, batch: &Strips<'_>) {
        let count = batch.numbers.len() - 1;
        if !self.make_room(count.min(batch.area.height() as usize), count) {
            return;
        }
        self.right = self.right.max(batch.area.right());
        let strips = &mut self.strips;
        strips.coverage.extend_from_slice(&batch.coverage[..count]);
        batch.for_each(
            #[inline(always)]
            |strip, _| {
                let column = strip.number - strip.row * batch.per_row;
                push_place(strips, column as i32, batch.area.y() + strip.row as i32);
            },
        );
    }

    #[inline(always)]
    fn add_row(&mut self, row: Row<'_>) {
        let most = match row.levels {
            Levels::Even(_) => 2,
            Levels::Each(_) => row.width / STRIP + 2,
        };
        if !self.make_room(1, most) {
            return;
        }
        self.right = self.right.max(row.x + row.width as i32);
        let mut done = 0;
        // The last pixel of a strip stands for those after it, so a covered one needs another strip.
        loop {
            let x = row.x - self.left + done as i32;
            let lane = x.rem_euclid(STRIP as i32) as usize;
            let strip = self.strip_at(x.div_euclid(STRIP as i32), row.y);
            let count = (row.width - done).min(STRIP - lane);
            match row.levels {
                Levels::Even(level) if count == 1 => strip[lane] = level,
                Levels::Even(level) => strip[lane..][..count].fill(level),
                Levels::Each(all) => strip[lane..][..count].copy_from_slice(&all[done..][..count]),
            }
            done += count;
            if done == row.width && strip[STRIP - 1] == 0 {
                return;
            }
            if let Levels::Even(_) = row.levels {
                done += (row.width - done) / STRIP * STRIP;
            }
        }
    }

    /// The last strip if that is the one, and else a new, clear one.
    #[inline(always)]
    fn strip_at(&mut self, column: i32, y: i32) -> &mut [u8; STRIP] {
        let strips = &mut self.strips;
        if strips.columns.last() != Some(&column) || strips.rows.last().is_none_or(|row| row.y != y)
        {
            push_place(strips, column, y);
            strips.coverage.push([0; STRIP]);
        }
        &mut strips.coverage[strips.columns.len() - 1]
    }

    /// Whether so many more `rows` and `strips` fit. The limit keeps a strip's index within 32 bits.
    #[inline(always)]
    fn make_room(&mut self, rows: usize, strips: usize) -> bool {
        let own = &mut self.strips;
        self.has_failed = self.has_failed
            || (own.columns.len() + strips) as u64 > MAX_OWNED_BYTES / STRIP as u64
            || own.rows.make_room(rows).is_err()
            || own.columns.make_room(strips).is_err()
            || own.coverage.make_room(strips).is_err();
        !self.has_failed
    }
}

/// Notes where the next strip lies.
#[inline(always)]
fn push_place(strips: &mut StoredStrips, column: i32, y: i32) {
    let (start, end) = (strips.columns.len() as u32, strips.columns.len() as u32 + 1);
    strips.columns.push(column);
    match strips.rows.last_mut() {
        Some(row) if row.y == y => row.end = end,
        _ => strips.rows.push(StoredRow { y, start, end }),
    }
}

fn tight_copy<T: Copy>(items: &[T], last: Option<T>) -> Result<Vec<T>, Error> {
    let mut copy = Vec::new();
    copy.try_reserve_exact(items.len() + usize::from(last.is_some()))
        .map_err(|_| Error::OutOfMemory)?;
    copy.extend_from_slice(items);
    copy.extend(last);
    Ok(copy)
}
