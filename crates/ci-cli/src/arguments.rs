//! The command line.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand, ValueEnum, value_parser};

const AFTER_HELP: &str = "\
A FILE has one equation a line, or is an SBML, msolve or PHCpack file:

    variables: x, y
    parameters: a = -6
    x*y + a
    x^2 + y^2 = 13
    x > 0

Example:
  stableci analyze model.ci

Exit status: 0 answered; 1 no answer for this input; 2 bad usage or unreadable input;
3 a limit or the timeout was reached.";

/// Real roots of polynomial systems, and how they change with the coefficients.
#[derive(Parser)]
#[command(name = "stableci", version, after_help = AFTER_HELP, arg_required_else_help = true)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// The main job: all that applies of solve, locus, regions and stabilize
    #[command(after_help = "Example:\n  stableci analyze model.ci --fix b=1 --timeout 60")]
    Analyze(Analyze),
    /// The roots at the base point, and the condition number of each real one
    #[command(
        after_help = "Example:\n  echo 'x^2 + y^2 = 13, x*y = 6' | stableci solve - --digits 30"
    )]
    Solve(Solve),
    /// Where the members of a family are smooth, with the generic number of roots
    #[command(after_help = "Example:\n  stableci locus model.ms --params a,b --full")]
    Locus(Locus),
    /// The regions of parameter space, and the number of real roots on each
    #[command(
        after_help = "Example:\n  stableci regions model.ci --fix c=2 --range a=0:5 --plot map.svg"
    )]
    Regions(Regions),
    /// The number of real roots at each point of a grid or a table
    #[command(
        after_help = "Examples:\n  stableci sweep model.ci --grid a=0:5:101,b=0.01:100:41:log --plot map.svg\n  stableci sweep model.ci --points fitted.csv --roots -o roots.csv"
    )]
    Sweep(Sweep),
    /// Better-conditioned equations with the same roots
    #[command(after_help = "Example:\n  stableci stabilize model.ci --near x=0,y=1 -o stable.ms")]
    Stabilize(Stabilize),
    /// Whether a move of the parameters is admissible, and how far each real root goes
    #[command(after_help = "Example:\n  stableci perturb model.ci --to a=1/100")]
    Perturb(Perturb),
    /// How far the parameters, or the coefficients, may move with the real count unchanged
    #[command(
        after_help = "Examples:\n  stableci tolerance model.ci --weights a=1,b=0.01\n  stableci tolerance system.phc --coefficients"
    )]
    Tolerance(Tolerance),
    /// Write the equations in another format, solving nothing
    #[command(after_help = "Example:\n  stableci convert model.ci --at a=1/2 -o model.ms")]
    Convert(Convert),
    /// Print the completion script for a shell
    #[command(after_help = "Example:\n  source <(stableci completions bash)")]
    Completions {
        /// The shell to complete in
        shell: clap_complete::Shell,
    },
}

/// What every command takes. A list of names and values may be given in several parts.
#[derive(Args)]
#[command(about = None, long_about = None)]
pub(crate) struct Common {
    /// A .ci, SBML, msolve or PHCpack file, told apart by content; - is standard input
    pub(crate) file: PathBuf,
    /// Take these names, or constants of a model, for parameters, with base values if given
    #[arg(long, value_name = "a=1,b", help_heading = "Input")]
    pub(crate) params: Vec<String>,
    /// Move the base point
    #[arg(long, value_name = "a=1/2,...", help_heading = "Input")]
    pub(crate) at: Vec<String>,
    /// Pin parameters to these values, or a bare name to its base value
    #[arg(long, value_name = "a=1,b", help_heading = "Input")]
    pub(crate) fix: Vec<String>,
    /// Count only the roots at which every variable, or every species of an SBML model, is positive
    #[arg(long, help_heading = "Input")]
    pub(crate) positive: bool,
    /// Print one JSON object instead of a report
    #[arg(long, help_heading = "Output")]
    pub(crate) json: bool,
    /// Print long polynomials and long lists in full
    #[arg(long, help_heading = "Output")]
    pub(crate) full: bool,
    /// Significant digits of roots and of the ends of intervals [default: 20, of which reports show 12]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..=100_000), help_heading = "Output")]
    pub(crate) digits: Option<u32>,
    /// The route by which roots are found
    #[arg(long, value_enum, default_value_t, help_heading = "Computation")]
    pub(crate) solver: Solver,
    /// Worker threads; the output does not depend on it [default: one for each core]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=1024), help_heading = "Computation")]
    pub(crate) threads: Option<u16>,
    /// The seed of all random choices
    #[arg(long, value_name = "N", default_value_t = 0, help_heading = "Computation")]
    pub(crate) seed: u64,
    /// Stop after this long, with exit status 3
    #[arg(long, value_name = "SECONDS", value_parser = seconds, help_heading = "Computation")]
    pub(crate) timeout: Option<Duration>,
}

#[derive(Args)]
pub(crate) struct Analyze {
    /// The term order of the basis T and of d
    #[arg(long, value_enum, default_value_t)]
    pub(crate) order: Order,
    #[command(flatten)]
    pub(crate) map: Map,
    #[command(flatten)]
    pub(crate) aim: Aim,
    #[command(flatten)]
    pub(crate) common: Common,
}

#[derive(Args)]
pub(crate) struct Solve {
    /// Leave out curves of roots, and list the isolated roots beside them
    #[arg(long)]
    pub(crate) isolated: bool,
    /// List all the complex roots too
    #[arg(long)]
    pub(crate) complex: bool,
    #[command(flatten)]
    pub(crate) common: Common,
}

#[derive(Args)]
pub(crate) struct Locus {
    /// The term order of the basis T and of d
    #[arg(long, value_enum, default_value_t)]
    pub(crate) order: Order,
    /// Also find the ideal H of the singular members, by elimination
    #[arg(long)]
    pub(crate) eliminate: bool,
    #[command(flatten)]
    pub(crate) common: Common,
}

#[derive(Args)]
pub(crate) struct Regions {
    /// Find only the zones, which is faster
    #[arg(long, conflicts_with = "all_walls")]
    pub(crate) zones: bool,
    #[command(flatten)]
    pub(crate) map: Map,
    #[command(flatten)]
    pub(crate) common: Common,
}

/// Which part of parameter space is mapped, and its picture.
#[derive(Args)]
#[command(about = None, long_about = None)]
pub(crate) struct Map {
    /// Keep parameters inside a window
    #[arg(long, value_name = "a=0:5,...")]
    pub(crate) range: Vec<String>,
    /// Show the regions, whose walls may concern only complex or infeasible roots, not the zones
    #[arg(long)]
    pub(crate) all_walls: bool,
    /// Draw the roots against one parameter, or the zones of two
    #[arg(long, value_name = "OUT.svg")]
    pub(crate) plot: Option<PathBuf>,
    /// The variable to draw against one parameter
    #[arg(long, value_name = "NAME", requires = "plot")]
    pub(crate) coordinate: Option<String>,
    /// Draw the parameters on logarithmic axes
    #[arg(long, requires = "plot")]
    pub(crate) log: bool,
}

#[derive(Args)]
pub(crate) struct Sweep {
    /// For each parameter its first and last value and how many, with :log for even ratios
    #[arg(long, value_name = "a=0:5:101,...", required_unless_present = "points")]
    pub(crate) grid: Vec<String>,
    /// A table with a column for each parameter that is swept; - is standard input
    #[arg(long, value_name = "TABLE.csv", conflicts_with = "grid")]
    pub(crate) points: Option<PathBuf>,
    /// Give the roots too, to 10 digits unless --digits is given
    #[arg(long)]
    pub(crate) roots: bool,
    /// Write a row for each point, or for each root; - is standard output
    #[arg(short, long, value_name = "OUT.csv")]
    pub(crate) output: Option<PathBuf>,
    /// Keep the rows that the table already has, and go on from them
    #[arg(long, requires = "output", conflicts_with_all = ["plot", "json"])]
    pub(crate) resume: bool,
    /// Draw the roots against one parameter, or the counts over two
    #[arg(long, value_name = "OUT.svg")]
    pub(crate) plot: Option<PathBuf>,
    /// The variable to draw against one parameter
    #[arg(long, value_name = "NAME", requires = "plot")]
    pub(crate) coordinate: Option<String>,
    /// Draw the parameters on logarithmic axes
    #[arg(long, requires = "plot")]
    pub(crate) log: bool,
    #[command(flatten)]
    pub(crate) common: Common,
}

#[derive(Args)]
pub(crate) struct Stabilize {
    #[command(flatten)]
    pub(crate) aim: Aim,
    #[command(flatten)]
    pub(crate) destination: Destination,
    #[command(flatten)]
    pub(crate) common: Common,
}

/// Which roots are stabilized, and how.
#[derive(Args)]
#[command(about = None, long_about = None)]
pub(crate) struct Aim {
    /// Stabilize the simple real root nearest to this point [default: the worst-conditioned one]
    #[arg(long, value_name = "x=0,y=1", allow_hyphen_values = true)]
    pub(crate) near: Vec<String>,
    /// Make the worst condition number over all simple real roots least
    #[arg(long, conflicts_with = "near")]
    pub(crate) all_roots: bool,
    /// How the equations are rewritten
    #[arg(long, value_enum, default_value_t)]
    pub(crate) method: Method,
}

#[derive(Args)]
pub(crate) struct Perturb {
    /// Where the parameters go; those not named stay at the base point
    #[arg(long, value_name = "a=1/100,...", required = true)]
    pub(crate) to: Vec<String>,
    /// The norm of the bounds and displacements
    #[arg(long, value_enum, default_value_t)]
    pub(crate) norm: Norm,
    #[command(flatten)]
    pub(crate) common: Common,
}

#[derive(Args)]
pub(crate) struct Tolerance {
    /// Let every nonzero coefficient of the base member have a relative error
    #[arg(long)]
    pub(crate) coefficients: bool,
    /// Let each parameter move by its weight times the radius; 1 unless named, and 0 holds it still
    #[arg(long, alias = "weight", value_name = "a=1,b=0.01", conflicts_with = "coefficients")]
    pub(crate) weights: Vec<String>,
    /// Weight each parameter by its base value, so that the radius is a relative error
    #[arg(long, conflicts_with_all = ["coefficients", "weights"])]
    pub(crate) relative: bool,
    /// Check this box alone: yes, no or undecided. Others stay, and a bare 5% goes for every parameter
    #[arg(long, value_name = "a=5%,b=0.02", conflicts_with_all = ["coefficients", "weights", "relative"])]
    pub(crate) within: Vec<String>,
    /// Multiply the work allowed for branch and prune, which by default takes up to some seconds
    #[arg(long, value_name = "FACTOR", default_value_t = 1.0, value_parser = effort)]
    pub(crate) effort: f64,
    #[command(flatten)]
    pub(crate) common: Common,
}

fn effort(text: &str) -> Result<f64, &'static str> {
    let factor = text.parse().ok().filter(|factor: &f64| factor.is_finite() && *factor >= 0.0);
    factor.ok_or("the effort is a number from 0 up, such as 0.1 or 10")
}

#[derive(Args)]
pub(crate) struct Convert {
    #[command(flatten)]
    pub(crate) destination: Destination,
    #[command(flatten)]
    pub(crate) common: Common,
}

/// Where equations are written.
#[derive(Args)]
#[command(about = None, long_about = None)]
pub(crate) struct Destination {
    /// Write the equations here, in the format of the extension: .ci, .ms or .phc; - is standard output
    #[arg(short, long, value_name = "OUT")]
    pub(crate) output: Option<PathBuf>,
    /// The format to write, whatever the extension
    #[arg(long, value_enum)]
    pub(crate) format: Option<Format>,
    /// Allow the output to replace the input file
    #[arg(long)]
    pub(crate) force: bool,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub(crate) enum Solver {
    #[default]
    #[value(alias = "auto")]
    Automatic,
    Exact,
    Numerical,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub(crate) enum Order {
    #[default]
    Degrevlex,
    Lex,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub(crate) enum Method {
    #[default]
    Orthonormal,
    Scale,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub(crate) enum Norm {
    #[value(name = "1")]
    One,
    #[default]
    #[value(name = "2")]
    Two,
    Inf,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Format {
    Ci,
    #[value(alias = "ms")]
    Msolve,
    #[value(alias = "phcpack")]
    Phc,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.filter(|limit| !limit.is_zero()).ok_or("expected a positive number of seconds")
}
