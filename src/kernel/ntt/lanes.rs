//! The few vector instructions that the transforms need, for each instruction set.

use bytemuck::Pod;

/// An instruction set that this processor has. Sums and products wrap.
pub(super) trait Lanes: Copy + Send + Sync {
    /// [`COUNT`](Self::COUNT) lanes of 32 bits.
    type Vector: Pod + Send + Sync;
    /// Half as many lanes of 64 bits.
    type Wide: Pod;
    const COUNT: usize = size_of::<Self::Vector>() / 4;

    /// Compiles `work` for this instruction set, as far as it is inlined.
    fn run(self, work: impl FnOnce());
    fn splat(self, value: u32) -> Self::Vector;
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn min(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul_low(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The full products of the even lanes.
    fn mul_even(self, a: Self::Vector, b: Self::Vector) -> Self::Wide;
    fn add_wide(self, a: Self::Wide, b: Self::Wide) -> Self::Wide;
    /// The low halves of `even` in the even lanes, and those of `odd` in the odd ones.
    fn low_halves(self, even: Self::Wide, odd: Self::Wide) -> Self::Vector;
    fn high_halves(self, even: Self::Wide, odd: Self::Wide) -> Self::Vector;
    /// The high halves of the products with a vector whose lanes are all equal.
    fn mul_high(self, a: Self::Vector, splat: Self::Vector) -> Self::Vector;

    /// The first words of a slice, wherever it starts.
    #[inline(always)]
    fn load(self, words: &[u32]) -> Self::Vector {
        bytemuck::pod_read_unaligned(bytemuck::cast_slice(&words[..Self::COUNT]))
    }
}

/// The fewest and the most lanes of any instruction set.
pub(super) const MIN_LANES: usize = 8;
pub(super) const MAX_LANES: usize = 16;

/// Plain arrays, which the compiler vectorises as far as the target allows.
#[derive(Clone, Copy, Debug)]
pub(super) struct Portable;

#[inline(always)]
fn lanewise<T: Copy, const N: usize>(mut a: [T; N], b: [T; N], combine: impl Fn(T, T) -> T) -> [T; N] {
    for lane in 0..N {
        a[lane] = combine(a[lane], b[lane]);
    }
    a
}

impl Lanes for Portable {
    type Vector = [u32; 8];
    type Wide = [u64; 4];

    #[inline(always)]
    fn run(self, work: impl FnOnce()) {
        work();
    }

    #[inline(always)]
    fn splat(self, value: u32) -> [u32; 8] {
        [value; 8]
    }

    #[inline(always)]
    fn add(self, a: [u32; 8], b: [u32; 8]) -> [u32; 8] {
        lanewise(a, b, u32::wrapping_add)
    }

    #[inline(always)]
    fn sub(self, a: [u32; 8], b: [u32; 8]) -> [u32; 8] {
        lanewise(a, b, u32::wrapping_sub)
    }

    #[inline(always)]
    fn min(self, a: [u32; 8], b: [u32; 8]) -> [u32; 8] {
        lanewise(a, b, u32::min)
    }

    #[inline(always)]
    fn mul_low(self, a: [u32; 8], b: [u32; 8]) -> [u32; 8] {
        lanewise(a, b, u32::wrapping_mul)
    }

    #[inline(always)]
    fn mul_even(self, a: [u32; 8], b: [u32; 8]) -> [u64; 4] {
        std::array::from_fn(|pair| u64::from(a[2 * pair]) * u64::from(b[2 * pair]))
    }

    #[inline(always)]
    fn add_wide(self, a: [u64; 4], b: [u64; 4]) -> [u64; 4] {
        lanewise(a, b, u64::wrapping_add)
    }

    #[inline(always)]
    fn low_halves(self, even: [u64; 4], odd: [u64; 4]) -> [u32; 8] {
        std::array::from_fn(|lane| [even, odd][lane % 2][lane / 2] as u32)
    }

    #[inline(always)]
    fn high_halves(self, even: [u64; 4], odd: [u64; 4]) -> [u32; 8] {
        std::array::from_fn(|lane| ([even, odd][lane % 2][lane / 2] >> 32) as u32)
    }

    #[inline(always)]
    fn mul_high(self, a: [u32; 8], splat: [u32; 8]) -> [u32; 8] {
        lanewise(a, splat, |a, b| ((u64::from(a) * u64::from(b)) >> 32) as u32)
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::{__m256i, __m512i};

    use pulp::x86::{V3, V4};

    use super::Lanes;

    /// The methods that are one instruction each, and those that follow from them.
    macro_rules! instructions {
        ($set:ident, $splat_set:ident.$splat:ident, $($method:ident: $instruction:ident),*) => {
            #[inline(always)]
            fn run(self, work: impl FnOnce()) {
                self.vectorize(work);
            }

            #[inline(always)]
            fn splat(self, value: u32) -> Self::Vector {
                self.$splat_set.$splat(value as i32)
            }

            $(
                #[inline(always)]
                fn $method(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
                    self.$set.$instruction(a, b)
                }
            )*
        };
    }

    /// Shuffles of each four lanes: the odd ones over the even ones, and the reverse.
    const ODD_DOWN: i32 = 0b11_11_01_01;
    const EVEN_UP: i32 = 0b10_10_00_00;

    impl Lanes for V3 {
        type Vector = __m256i;
        type Wide = __m256i;

        instructions!(
            avx2, avx._mm256_set1_epi32, add: _mm256_add_epi32, sub: _mm256_sub_epi32, min: _mm256_min_epu32,
            mul_low: _mm256_mullo_epi32, mul_even: _mm256_mul_epu32, add_wide: _mm256_add_epi64
        );

        #[inline(always)]
        fn low_halves(self, even: __m256i, odd: __m256i) -> __m256i {
            self.avx2._mm256_blend_epi32::<0xAA>(even, self.avx2._mm256_shuffle_epi32::<EVEN_UP>(odd))
        }

        #[inline(always)]
        fn high_halves(self, even: __m256i, odd: __m256i) -> __m256i {
            self.avx2._mm256_blend_epi32::<0xAA>(self.avx2._mm256_shuffle_epi32::<ODD_DOWN>(even), odd)
        }

        #[inline(always)]
        fn mul_high(self, a: __m256i, splat: __m256i) -> __m256i {
            let odd = self.avx2._mm256_shuffle_epi32::<ODD_DOWN>(a);
            self.high_halves(self.mul_even(a, splat), self.mul_even(odd, splat))
        }
    }

    impl Lanes for V4 {
        type Vector = __m512i;
        type Wide = __m512i;

        instructions!(
            avx512f, avx512f._mm512_set1_epi32, add: _mm512_add_epi32, sub: _mm512_sub_epi32,
            min: _mm512_min_epu32, mul_low: _mm512_mullo_epi32, mul_even: _mm512_mul_epu32,
            add_wide: _mm512_add_epi64
        );

        #[inline(always)]
        fn low_halves(self, even: __m512i, odd: __m512i) -> __m512i {
            self.avx512f._mm512_mask_shuffle_epi32::<EVEN_UP>(even, 0xAAAA, odd)
        }

        #[inline(always)]
        fn high_halves(self, even: __m512i, odd: __m512i) -> __m512i {
            self.avx512f._mm512_mask_shuffle_epi32::<ODD_DOWN>(odd, 0x5555, even)
        }

        #[inline(always)]
        fn mul_high(self, a: __m512i, splat: __m512i) -> __m512i {
            let odd = self.avx512f._mm512_shuffle_epi32::<ODD_DOWN>(a);
            self.high_halves(self.mul_even(a, splat), self.mul_even(odd, splat))
        }
    }
}

/// One of the implementations of [`Lanes`].
#[derive(Clone, Copy, Debug)]
pub(super) enum InstructionSet {
    Portable(Portable),
    #[cfg(target_arch = "x86_64")]
    Avx2(pulp::x86::V3),
    #[cfg(target_arch = "x86_64")]
    Avx512(pulp::x86::V4),
}

/// Evaluates an expression that is generic over the [`Lanes`] of an [`InstructionSet`].
macro_rules! dispatch {
    ($instructions:expr, |$lanes:ident| $work:expr) => {
        match $instructions {
            InstructionSet::Portable($lanes) => $work,
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx2($lanes) => $work,
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx512($lanes) => $work,
        }
    };
}

pub(super) use dispatch;

impl InstructionSet {
    /// Those that this processor has, from the widest down.
    #[inline]
    pub(super) fn available() -> impl Iterator<Item = Self> {
        #[cfg(target_arch = "x86_64")]
        let vector = [pulp::x86::V4::try_new().map(Self::Avx512), pulp::x86::V3::try_new().map(Self::Avx2)];
        #[cfg(not(target_arch = "x86_64"))]
        let vector = [None];
        vector.into_iter().flatten().chain([Self::Portable(Portable)])
    }

    #[inline]
    pub(super) fn widest() -> Self {
        Self::available().next().unwrap_or(Self::Portable(Portable))
    }
}
