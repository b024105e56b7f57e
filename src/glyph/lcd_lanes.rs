//! The LCD filter, for 32 stripes at a time.

use super::lcd::Weights;
use super::samples::SLACK;
use crate::cpu::Vectors;
use fearless_simd::{prelude::*, u8x32, u16x16};

/// As [`convolve`](super::lcd::convolve). It also reads and writes the slack that follows.
#[inline(always)]
pub(super) fn convolve(simd: Vectors, data: &mut [u8], len: usize, step: usize, weights: Weights) {
    for start in (0..len).step_by(SLACK) {
        let around = &mut data[start..][..4 * step + SLACK];
        // Each lane holds two neighbours. Taking them apart needs no shuffle, as widening does.
        let mut pairs = [u16x16::splat(simd, 0); 5];
        for (tap, pairs) in pairs.iter_mut().enumerate() {
            *pairs = u8x32::from_slice(simd, &around[tap * step..][..SLACK]).bitcast();
        }
        let [a, b, c, d, e] = pairs;
        let low = sum([a & 0xff, b & 0xff, c & 0xff, d & 0xff, e & 0xff], weights);
        let high = sum([a >> 8, b >> 8, c >> 8, d >> 8, e >> 8], weights);
        let filtered: u8x32<Vectors> = (low >> 8 | high & 0xff00).bitcast();
        filtered.store_slice(&mut around[..SLACK]);
    }
}

#[inline(always)]
fn sum([a, b, c, d, e]: [u16x16<Vectors>; 5], [outer, inner, middle]: Weights) -> u16x16<Vectors> {
    (a + e) * outer + (b + d) * inner + c * middle + 128
}

#[cfg(test)]
mod tests {
    use super::super::lcd;
    use super::SLACK;
    use crate::cpu::lanes_or_plain;
    use crate::testing::{cpus, for_many};
    use alloc::vec::Vec;

    #[test]
    fn the_lanes_filter_as_the_plain_form_does() {
        for_many(500, |dice| {
            let (len, stride) = (dice.between(0, 200) as usize, dice.between(1, 70) as usize);
            let step = dice.pick(&[1, stride]);
            let weights = dice.pick(&[[8, 77, 86], [0, 85, 86]]);
            let samples: Vec<_> = (0..len + 4 * step + SLACK)
                .map(|_| dice.between(-100, 400).clamp(0, 255) as u8)
                .collect();
            let mut expected = samples.clone();
            lcd::convolve(&mut expected, len, step, weights);
            for cpu in cpus() {
                let mut data = samples.clone();
                lanes_or_plain!(
                    cpu,
                    simd => super::convolve(simd, &mut data, len, step, weights),
                    lcd::convolve(&mut data, len, step, weights),
                );
                assert_eq!(data[..len], expected[..len]);
            }
        });
    }
}
