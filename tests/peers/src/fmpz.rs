//! FLINT's integers.

use flint3_sys::{
    fmpz, fmpz_abs, fmpz_clear, fmpz_get_ui_array, fmpz_neg, fmpz_set_ui_array, fmpz_sgn, fmpz_size,
};
use malachite_nz::natural::Natural;
use ringwork::rings::BigInt;

/// An owned `fmpz`. The default, a zero word, is FLINT's zero.
#[derive(Default)]
#[repr(transparent)]
pub struct Fmpz(fmpz);

impl Fmpz {
    pub fn as_ptr(&self) -> *const fmpz {
        &self.0
    }

    pub fn as_mut_ptr(&mut self) -> *mut fmpz {
        &mut self.0
    }

    pub fn to_big(&self) -> BigInt {
        let mut magnitude = Self::default();
        // SAFETY: both are initialised, and the buffer has as many limbs as FLINT is told.
        unsafe {
            fmpz_abs(magnitude.as_mut_ptr(), self.as_ptr());
            let mut limbs = vec![0; (fmpz_size(self.as_ptr()) as usize).max(1)];
            fmpz_get_ui_array(limbs.as_mut_ptr(), limbs.len() as _, magnitude.as_ptr());
            BigInt::from_sign_and_abs(fmpz_sgn(self.as_ptr()) >= 0, Natural::from_owned_limbs_asc(limbs))
        }
    }
}

impl From<&BigInt> for Fmpz {
    fn from(value: &BigInt) -> Self {
        let (mut result, limbs) = (Self::default(), value.unsigned_abs_ref().as_limbs_asc());
        let target = result.as_mut_ptr();
        if *value != 0 {
            // SAFETY: `target` is initialised, and there is at least one limb.
            unsafe {
                fmpz_set_ui_array(target, limbs.as_ptr(), limbs.len() as _);
                if *value < 0 {
                    fmpz_neg(target, target);
                }
            }
        }
        result
    }
}

impl Drop for Fmpz {
    fn drop(&mut self) {
        // SAFETY: it is initialised, and is not used again.
        unsafe { fmpz_clear(&mut self.0) }
    }
}
