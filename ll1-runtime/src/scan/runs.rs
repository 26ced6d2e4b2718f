//! Passes over a run of bytes a block at a time.
//!
//! Most bytes of an input lie in *runs* such as the digits of a number or the body of a string,
//! where the scanner only looks for the first byte outside some set. Testing a block of 16 or 8
//! bytes at once is much quicker than a loop over each.
//!
//! A set is a few inclusive ranges of ASCII. Generated code passes constants, so each call becomes
//! a few instructions for each block.

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2", not(ll1_portable))))]
use portable as native;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(ll1_portable)))]
use sse2 as native;

/// The first position from `at` on whose byte is in none of `ranges`, or the end.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_while(bytes: &[u8], at: usize, ranges: &[[u8; 2]]) -> usize {
    counted(at, skip(bytes, at, ranges, false))
}

/// The first position from `at` on whose byte is in one of `ranges`, or the end.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_until(bytes: &[u8], at: usize, ranges: &[[u8; 2]]) -> usize {
    counted(at, skip(bytes, at, ranges, true))
}

#[inline(always)]
fn counted(start: usize, end: usize) -> usize {
    crate::work::add(end - start);
    end
}

/// Like [`skip_while`], or [`skip_until`] with `stop_inside`, but it stops where less than a block
/// is left. That takes far less code where `ranges` is not a constant.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn skip_blocks(bytes: &[u8], at: usize, ranges: &[[u8; 2]], stop_inside: bool) -> usize {
    match stop_in_blocks(bytes, at, ranges, stop_inside) {
        Ok(at) | Err(at) => at,
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn skip(bytes: &[u8], at: usize, ranges: &[[u8; 2]], stop_inside: bool) -> usize {
    let mut at = match stop_in_blocks(bytes, at, ranges, stop_inside) {
        Ok(stop) => return stop,
        Err(tail) => tail,
    };
    while at < bytes.len() && contains(ranges, bytes[at]) != stop_inside {
        at += 1;
    }
    at
}

/// Where the run stops, or else where the whole blocks end.
#[cfg_attr(not(debug_assertions), inline(always))]
fn stop_in_blocks(
    bytes: &[u8],
    mut at: usize,
    ranges: &[[u8; 2]],
    stop_inside: bool,
) -> Result<usize, usize> {
    while let Some(block) = block_at(bytes, at) {
        if let Some(offset) = native::first_stop(block, ranges, stop_inside) {
            return Ok(at + offset);
        }
        at += block.len();
    }
    Err(at)
}

/// The block that starts at `at`, if a whole one is left. This takes one test, where safe slicing
/// has two that the optimiser turns into a slow start for the loop.
#[cfg_attr(not(debug_assertions), inline(always))]
#[expect(unsafe_code)]
fn block_at<const N: usize>(bytes: &[u8], at: usize) -> Option<&[u8; N]> {
    // SAFETY: `at + N <= bytes.len()`, and an array of bytes needs no alignment.
    (at < bytes.len().saturating_sub(N - 1)).then(|| unsafe { &*bytes.as_ptr().add(at).cast() })
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn contains(ranges: &[[u8; 2]], byte: u8) -> bool {
    let mut inside = false;
    for &[low, high] in ranges {
        inside |= byte.wrapping_sub(low) <= high - low;
    }
    inside
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", any(test, not(ll1_portable))))]
#[expect(unsafe_code)]
mod sse2 {
    use core::arch::x86_64::{
        _mm_add_epi8, _mm_cmpeq_epi8, _mm_cmplt_epi8, _mm_loadu_si128, _mm_movemask_epi8,
        _mm_or_si128, _mm_set1_epi8, _mm_setzero_si128,
    };

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn first_stop(block: &[u8; 16], ranges: &[[u8; 2]], stop_inside: bool) -> Option<usize> {
        // SAFETY: this module is compiled only where SSE2 is enabled. The one access to memory is
        // an unaligned load of 16 bytes, from a reference to 16 bytes.
        let inside = unsafe {
            let bytes = _mm_loadu_si128(block.as_ptr().cast());
            let mut inside = _mm_setzero_si128();
            for &[low, high] in ranges {
                let in_range = if low == high {
                    _mm_cmpeq_epi8(bytes, _mm_set1_epi8(low as i8))
                } else {
                    // SSE2 compares with signs, so move the range to start at the least `i8`.
                    let moved = _mm_add_epi8(bytes, _mm_set1_epi8((0x80 - low) as i8));
                    _mm_cmplt_epi8(moved, _mm_set1_epi8(i8::MIN + (high - low) as i8 + 1))
                };
                inside = _mm_or_si128(inside, in_range);
            }
            _mm_movemask_epi8(inside) as u32
        };
        let stops = if stop_inside { inside } else { inside ^ 0xFFFF };
        if stops == 0 { None } else { Some(stops.trailing_zeros() as usize) }
    }
}

#[cfg(any(test, ll1_portable, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
mod portable {
    const ONES: u64 = u64::MAX / 0xFF;
    const TOP_BITS: u64 = ONES * 0x80;

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn first_stop(block: &[u8; 8], ranges: &[[u8; 2]], stop_inside: bool) -> Option<usize> {
        let word = u64::from_le_bytes(*block);
        // With the top bits clear, no sum carries into the next byte.
        let ascii = word & !TOP_BITS;
        let mut inside = 0;
        for &[low, high] in ranges {
            let from_low = ascii + ONES * u64::from(0x80 - low);
            let past_high = ascii + ONES * u64::from(0x7F - high);
            inside |= from_low ^ past_high;
        }
        inside &= !word;
        let stops = if stop_inside { inside } else { !inside } & TOP_BITS;
        if stops == 0 { None } else { Some(stops.trailing_zeros() as usize / 8) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use alloc::vec;

    const SETS: [&[[u8; 2]]; 6] = [
        &[],
        &[[0, 0x7F]],
        &[[0, 0], [0x7F, 0x7F]],
        &[*b"09"],
        &[[0, 0x1F], *b"\"\"", *b"\\\\"],
        &[*b"09", *b"AZ", *b"__", *b"az"],
    ];

    fn plain(bytes: &[u8], ranges: &[[u8; 2]], stop_inside: bool) -> Option<usize> {
        let inside = |byte| ranges.iter().any(|&[low, high]| (low..=high).contains(byte));
        bytes.iter().position(|byte| inside(byte) == stop_inside)
    }

    type FirstStop<const N: usize> = fn(&[u8; N], &[[u8; 2]], bool) -> Option<usize>;

    fn check_blocks<const N: usize>(first_stop: FirstStop<N>) {
        for (ranges, stop_inside) in SETS.iter().flat_map(|&set| [(set, false), (set, true)]) {
            for filler in [0, b'5', b'a', 0x7F, 0x80, 0xFF] {
                for (offset, byte) in (0..N).flat_map(|at| (0..=255).map(move |byte| (at, byte))) {
                    let mut block = [filler; N];
                    block[offset] = byte;
                    let expected = plain(&block, ranges, stop_inside);
                    assert_eq!(first_stop(&block, ranges, stop_inside), expected, "{block:?}");
                }
            }
        }
    }

    #[test]
    fn words_agree_with_a_plain_loop() {
        check_blocks(portable::first_stop);
    }

    #[test]
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    fn vectors_agree_with_a_plain_loop() {
        check_blocks(sse2::first_stop);
    }

    /// Each input is an allocation of its own length, so that valgrind sees any read past it.
    #[test]
    fn runs_start_stop_and_end_at_every_offset() {
        for length in 0..=49 {
            for stop in 0..=length {
                let mut bytes = vec![b'5'; length].into_boxed_slice();
                if let Some(byte) = bytes.get_mut(stop) {
                    *byte = b'"';
                }
                for at in 0..=length {
                    let expected = if at <= stop { stop } else { length };
                    assert_eq!(skip_while(&bytes, at, SETS[3]), expected);
                    assert_eq!(skip_until(&bytes, at, SETS[4]), expected);
                    let early = skip_blocks(&bytes, at, SETS[3], false);
                    assert!((at..=expected).contains(&early));
                    assert!(early == expected || length - early < 16);
                }
            }
        }
    }
}
