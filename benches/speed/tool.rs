//! Finding the tools, and putting a query to each.

use std::env;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use jsonfilter::Simd;

use crate::measure::Entrant;
use crate::query::Query;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Tool {
    Jsonfilter,
    Qj,
    Duckdb,
    Jaq,
    Jq,
    Rg,
    Rsigma,
}

impl Tool {
    pub fn name(self) -> &'static str {
        match self {
            Tool::Jsonfilter => "jsonfilter",
            Tool::Qj => "qj",
            Tool::Duckdb => "duckdb",
            Tool::Jaq => "jaq",
            Tool::Jq => "jq",
            Tool::Rg => "rg",
            Tool::Rsigma => "rsigma",
        }
    }

    /// Whether it is a rival that understands JSON.
    pub fn is_peer(self) -> bool {
        !matches!(self, Tool::Jsonfilter | Tool::Rg | Tool::Rsigma)
    }

    /// This one of `tools`, if it is installed.
    pub fn among(self, tools: &[Installed]) -> Option<&Installed> {
        tools.iter().find(|installed| installed.tool == self)
    }

    fn variable(self) -> String {
        format!("BENCH_{}", self.name().to_uppercase())
    }

    fn locate(self) -> Option<PathBuf> {
        if let Some(program) = env::var_os(self.variable()) {
            return Some(program.into());
        }
        if self == Tool::Jsonfilter {
            return Some(env!("CARGO_BIN_EXE_jsonfilter").into());
        }
        let file = format!("{}{}", self.name(), env::consts::EXE_SUFFIX);
        let path = env::var_os("PATH")?;
        let found = env::split_paths(&path).map(|dir| dir.join(&file)).find(|p| p.is_file())?;
        if self == Tool::Duckdb && is_script(&found) { duckdb_in_python() } else { Some(found) }
    }
}

pub struct Installed {
    pub tool: Tool,
    pub version: String,
    /// For jsonfilter.
    pub simd: Option<Simd>,
    program: PathBuf,
}

/// jsonfilter first, once for each of `levels`, then those of `wanted` that are installed.
pub fn find(wanted: &[Tool], levels: &[Simd]) -> Result<Vec<Installed>> {
    let others = wanted.iter().copied().filter(|&tool| tool != Tool::Jsonfilter);
    let mut found = Vec::new();
    for tool in [Tool::Jsonfilter].into_iter().chain(others) {
        let Some(program) = tool.locate() else {
            eprintln!("skipping {}: put it on PATH or in {}", tool.name(), tool.variable());
            continue;
        };
        if tool != Tool::Jsonfilter {
            found.push(Installed::new(tool, &program, None)?);
            continue;
        }
        for &level in levels {
            found.push(Installed::new(tool, &program, Some(level))?);
        }
    }
    Ok(found)
}

impl Installed {
    pub fn new(tool: Tool, program: &Path, simd: Option<Simd>) -> Result<Installed> {
        let mut version = first_line(Command::new(program).arg("--version"))
            .with_context(|| format!("cannot run {}", program.display()))?;
        if tool == Tool::Duckdb {
            version.insert_str(0, "DuckDB ");
        }
        Ok(Installed { tool, version, simd, program: program.into() })
    }

    /// The heading of its column.
    pub fn label(&self) -> String {
        self.simd.map_or(self.tool.name().to_owned(), |simd| format!("jsonfilter, {simd}"))
    }

    /// The tool with `arguments`, reading `file`.
    pub fn on(&self, file: &Path, arguments: &[&str]) -> Entrant {
        let mut entrant = Entrant::new(self.tool.name(), &self.program, arguments);
        entrant.arguments.push(file.into());
        entrant.simd = self.simd;
        entrant
    }

    /// Every promising way to make the tool print the records that `query` selects.
    pub fn entrants(&self, query: &Query, file: &Path) -> Vec<Entrant> {
        match self.tool {
            Tool::Jsonfilter => vec![self.on(file, &[&query.expression()])],
            Tool::Rsigma => Vec::new(),
            Tool::Qj | Tool::Jaq | Tool::Jq => query
                .jq_programs(self.tool)
                .iter()
                .map(|program| self.on(file, &["-c", program]))
                .collect(),
            Tool::Duckdb => {
                query.sql_conditions().iter().flat_map(|c| self.select(c, file)).collect()
            }
            Tool::Rg => {
                let entrant = |[flag, text]: [String; 2]| self.on(file, &[&flag, &text]);
                query.rg_arguments().map(entrant).into_iter().collect()
            }
        }
    }

    /// rsigma's fastest mode on one thread.
    pub fn sigma(&self, rules: &Path, file: &Path) -> Entrant {
        let (rules, file) = (rules.to_string_lossy(), format!("@{}", file.display()));
        Entrant::new(
            self.tool.name(),
            &self.program,
            &["engine", "eval", "-q", "-r", &rules, "-e", &file],
        )
    }

    /// DuckDB, told the one column and its type, counting the records for each of its values.
    pub fn count_by(&self, column: &str, file: &Path) -> Entrant {
        let records =
            format!("read_ndjson('{}', columns = {{'{column}': 'VARCHAR'}})", in_quotes(file));
        self.sql(&format!(
            "SELECT count(*), \"{column}\" FROM {records} GROUP BY 2 ORDER BY 1 DESC, 2"
        ))
    }

    /// DuckDB running `sql`, in which `FILE` stands for the name of `file`.
    pub fn sql_on(&self, file: &Path, sql: &str) -> Entrant {
        self.sql(&sql.replace("FILE", &format!("'{}'", in_quotes(file))))
    }

    fn select(&self, condition: &str, file: &Path) -> [Entrant; 2] {
        let file = in_quotes(file);
        let select = format!("SELECT json FROM read_ndjson_objects('{file}') WHERE {condition}");
        let copy = format!(
            "COPY ({select}) TO '/dev/stdout' (FORMAT csv, HEADER false, QUOTE '', ESCAPE '')"
        );
        [select, copy].map(|sql| self.sql(&sql))
    }

    fn sql(&self, sql: &str) -> Entrant {
        Entrant::new(self.tool.name(), &self.program, &["-list", "-noheader", "-c", sql])
    }
}

/// As it is spelled in a string of SQL.
fn in_quotes(file: &Path) -> String {
    file.to_string_lossy().replace('\'', "''")
}

fn is_script(path: &Path) -> bool {
    let mut start = [0; 2];
    File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok() && start == *b"#!"
}

/// pip installs a Python wrapper, whose start-up should not count against DuckDB.
fn duckdb_in_python() -> Option<PathBuf> {
    let script = "import duckdb_cli; print(duckdb_cli.__path__[0])";
    let package = first_line(Command::new("python3").args(["-c", script]))?;
    Some(Path::new(&package).join("duckdb"))
}

fn first_line(command: &mut Command) -> Option<String> {
    let output = command.output().ok()?;
    Some(String::from_utf8_lossy(&output.stdout).lines().next()?.to_owned())
}
