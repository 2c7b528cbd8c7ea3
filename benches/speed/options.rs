//! The benchmark's own command line.

use std::path::PathBuf;

use clap::{Parser, Subcommand, ValueEnum};
use jsonfilter::Simd;

use crate::compare::Comparison;
use crate::query::Kind;
use crate::rules::Workload;
use crate::tool::Tool;

/// Times jsonfilter and its peers, and prints Markdown tables.
///
/// A tool is looked for in the variable BENCH_<NAME> (BENCH_QJ, BENCH_JSONFILTER), then on PATH.
/// To get the peers: `cargo install --locked qj@0.3.0 jaq`, `pip install duckdb-cli`, and your
/// system's jq and ripgrep. Lists are separated by commas.
#[derive(Parser)]
#[command(bin_name = "cargo bench --bench speed --")]
pub struct Options {
    #[command(subcommand)]
    pub command: Option<Command>,

    /// The measurements to make
    #[arg(
        long,
        value_delimiter = ',',
        default_value = "table,jobs,local,corners,answers,order,sources,rules,text,ldap,skip,many,\
                         stdin,memory,startup"
    )]
    parts: Vec<Part>,

    /// The tools to run; jsonfilter always does
    #[arg(long, value_delimiter = ',', default_value = "qj,duckdb,jaq,jq,rg")]
    pub tools: Vec<Tool>,

    /// Vector levels for the table; the other parts use the first [default: avx2, and the CPU's best]
    #[arg(long, value_delimiter = ',', value_name = "LEVELS")]
    simd: Vec<Simd>,

    /// Only these files
    #[arg(long, value_delimiter = ',', value_parser = crate::data::names())]
    files: Vec<String>,

    /// Only these queries
    #[arg(long, value_delimiter = ',')]
    queries: Vec<Kind>,

    /// The size of each file
    #[arg(long, value_name = "MB", default_value_t = 200)]
    #[arg(value_parser = clap::value_parser!(u64).range(1..1_000_000))]
    pub size: u64,

    /// Runs of each command, of which the best counts
    #[arg(long, default_value_t = 5, value_parser = clap::value_parser!(u32).range(1..))]
    pub runs: u32,

    /// Resample {twitter,gharchive,wikipedia,bestbuy}.ndjson from DIR instead of generating data
    #[arg(long, value_name = "DIR")]
    pub real: Option<PathBuf>,

    /// Draw the table as an SVG chart
    #[arg(long, value_name = "FILE")]
    pub chart: Option<PathBuf>,

    /// Leave the page cache as it is, rather than drop each file and read it again
    #[arg(long)]
    pub warm: bool,

    /// Show every command with its time
    #[arg(long)]
    pub commands: bool,

    #[command(flatten)]
    pub workload: Workload,

    /// Passed by cargo
    #[arg(long = "bench", hide = true, global = true)]
    _bench: bool,
}

#[derive(Subcommand)]
pub enum Command {
    /// Hold one build to the answers, speed and memory of another
    ///
    /// The options before `compare` choose the cells that are timed.
    Compare(Comparison),
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Part {
    /// Every tool on every file and query
    Table,
    /// The first file as a directory, compressed, as an array, coloured and normalized
    Jobs,
    /// Words, times, levels and networks, on the generated logs
    Local,
    /// `--loose`, prefixes, lone CRs and look-aheads
    Corners,
    /// Fields, counts and context, on the generated logs
    Answers,
    /// Sorting, statistics and omitting, on the generated logs in no order
    Order,
    /// Archives and `--follow`, on the generated logs
    Sources,
    /// Containers' logs and `--invalid match`, on the generated logs
    Text,
    /// `ldif-search`, on a generated export
    Ldap,
    /// `--invalid=skip` against `rg -iF`
    Skip,
    /// 100,000 values, and 1,000 alternatives, against one value
    Many,
    /// Hundreds of tests in one filter, 100,000 rules, and any workload that is given
    Rules,
    /// `< file` against a named file
    Stdin,
    /// Peak resident memory (Linux only)
    Memory,
    /// The time to filter one record
    Startup,
}

impl Options {
    /// The tuned one first.
    pub fn levels(&self) -> Vec<Simd> {
        match self.simd[..] {
            [] if self.tuned_level() == Simd::best() => vec![Simd::best()],
            [] => vec![self.tuned_level(), Simd::best()],
            _ => self.simd.clone(),
        }
    }

    /// The level of every part but the table, which has them all. Most users have none above AVX2.
    pub fn tuned_level(&self) -> Simd {
        self.simd.first().copied().or("avx2".parse().ok()).unwrap_or_else(Simd::best)
    }

    /// Whether `part` was asked for, and its data too.
    pub fn wants(&self, part: Part) -> bool {
        let has_data = match part {
            Part::Local | Part::Answers | Part::Order | Part::Text => {
                self.real.is_none() && self.wants_file("logs")
            }
            Part::Ldap => self.real.is_none(),
            _ => true,
        };
        has_data && self.parts.contains(&part)
    }

    pub fn wants_file(&self, name: &str) -> bool {
        self.files.is_empty() || self.files.iter().any(|file| file == name)
    }

    pub fn wants_query(&self, kind: Kind) -> bool {
        self.queries.is_empty() || self.queries.contains(&kind)
    }
}
