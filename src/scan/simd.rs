use std::fmt;
use std::str::FromStr;

/// A set of vector instructions that this CPU has. All of them give the same answers.
///
/// ```
/// use jsonfilter::filters::Simd;
///
/// assert_eq!(Simd::available().last(), Some(Simd::best()));
/// assert_eq!("scalar".parse::<Simd>()?.to_string(), "scalar");
/// # Ok::<(), jsonfilter::filters::SimdError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Simd(Level);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Level {
    Scalar,
    Sse2,
    Avx2,
    Avx512,
    Neon,
}

/// Why a name does not give a [`Simd`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SimdError {
    /// No code path has the name.
    #[error("expected scalar, sse2, avx2, avx512 or neon")]
    Unknown,
    /// The CPU lacks the instructions.
    #[error("this CPU cannot run that code path; its best is {}", Simd::best())]
    Unsupported,
}

impl Simd {
    /// The fastest set, which a [`Matcher`](crate::Matcher) uses by default.
    pub fn best() -> Simd {
        Simd::available().last().unwrap_or(Simd(Level::Scalar))
    }

    /// Every set that this CPU has, slowest first.
    pub fn available() -> impl Iterator<Item = Simd> {
        Level::ALL.into_iter().filter(|level| level.is_supported()).map(Simd)
    }

    /// Always one that the CPU supports: the kernels' safety rests on that.
    pub(super) fn level(self) -> Level {
        self.0
    }
}

impl Level {
    const ALL: [Level; 5] = [Level::Scalar, Level::Sse2, Level::Avx2, Level::Avx512, Level::Neon];

    fn name(self) -> &'static str {
        match self {
            Level::Scalar => "scalar",
            Level::Sse2 => "sse2",
            Level::Avx2 => "avx2",
            Level::Avx512 => "avx512",
            Level::Neon => "neon",
        }
    }

    fn is_supported(self) -> bool {
        match self {
            Level::Scalar => true,
            Level::Sse2 => cfg!(target_arch = "x86_64"),
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => {
                is_x86_feature_detected!("avx2")
                    && is_x86_feature_detected!("bmi1")
                    && is_x86_feature_detected!("bmi2")
                    && is_x86_feature_detected!("popcnt")
            }
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => {
                Level::Avx2.is_supported()
                    && is_x86_feature_detected!("avx512f")
                    && is_x86_feature_detected!("avx512bw")
                    && is_x86_feature_detected!("avx512dq")
                    && is_x86_feature_detected!("avx512vbmi")
                    && is_x86_feature_detected!("avx512vbmi2")
                    && is_x86_feature_detected!("vpclmulqdq")
            }
            #[cfg(not(target_arch = "x86_64"))]
            Level::Avx2 | Level::Avx512 => false,
            Level::Neon => {
                cfg!(all(
                    target_arch = "aarch64",
                    target_feature = "neon",
                    target_endian = "little"
                ))
            }
        }
    }
}

impl fmt::Display for Simd {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.0.name())
    }
}

impl FromStr for Simd {
    type Err = SimdError;

    fn from_str(name: &str) -> Result<Simd, SimdError> {
        let level = Level::ALL.into_iter().find(|level| level.name().eq_ignore_ascii_case(name));
        let level = level.ok_or(SimdError::Unknown)?;
        level.is_supported().then_some(Simd(level)).ok_or(SimdError::Unsupported)
    }
}
