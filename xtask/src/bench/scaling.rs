//! `cargo xtask scaling`: how the time of `solve` grows with the number of roots.

use std::io::Write;
use std::path::PathBuf;
use std::time::Duration;

use ci_control::Rng;
use serde_json::Value;

use super::chart::{self, Series};
use super::{peers, seconds, stableci};
use crate::expected::agree;
use crate::{Fallible, cargo};

const SMALLEST: usize = 4;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Where to write the picture of time against roots
    #[arg(long, default_value = "docs/images/scaling.svg")]
    plot: PathBuf,
    /// Go on to larger systems until one takes stableci this many seconds
    #[arg(long, default_value_t = 60)]
    limit: u64,
    /// The same for msolve
    #[arg(long, default_value_t = 10)]
    peer_limit: u64,
    /// Do not run msolve
    #[arg(long)]
    no_peers: bool,
    /// Time this stableci instead of building one
    #[arg(long)]
    binary: Option<PathBuf>,
}

pub(crate) fn run(arguments: &Arguments, out: &mut impl Write) -> Fallible<bool> {
    let binary = arguments.binary.clone().map_or_else(cargo::build_release, Ok)?;
    let limit = Duration::from_secs(arguments.limit);
    writeln!(
        out,
        "| system | roots | real | stableci, s | msolve, s |\n| --- |{}",
        " ---: |".repeat(4)
    )?;
    let mut series = Vec::new();
    for (kind, generate) in
        [("Katsura", katsura as fn(usize) -> String), ("dense quadrics", dense_quadrics)]
    {
        let mut own = Series { label: format!("stableci, {kind}"), points: Vec::new() };
        let mut peer = Series { label: format!("msolve, {kind}"), points: Vec::new() };
        for n in SMALLEST.. {
            let (text, roots) = (generate(n), 1usize << n);
            let Some(run) = stableci(&binary, "solve", peers::file(&text)?.path(), &[], limit)?
            else {
                break;
            };
            let answer: Value = serde_json::from_str(&run.output)?;
            agree("complex roots", answer["multiplicity"].as_u64(), Some(roots as u64))?;
            let peer_keeps_up = !arguments.no_peers && peer.points.len() == own.points.len();
            let peer_run = if peer_keeps_up {
                peers::msolve(&text.parse()?, Duration::from_secs(arguments.peer_limit))?
            } else {
                None
            };
            own.points.push((roots as f64, run.time.as_secs_f64()));
            peer.points.extend(peer_run.as_ref().map(|run| (roots as f64, run.time.as_secs_f64())));
            let real = answer["real_roots"].as_array().map_or(0, Vec::len);
            let peer_time = peer_run.map_or("-".to_owned(), |run| seconds(run.time));
            let time = seconds(run.time);
            writeln!(out, "| {kind} {n} | {roots} | {real} | {time} | {peer_time} |")?;
        }
        series.extend([own, peer]);
    }
    chart::draw(&arguments.plot, &series)?;
    Ok(true)
}

/// Katsura's spin system in x0, ..., xn, which has 2^n roots.
fn katsura(n: usize) -> String {
    let n = n as isize;
    let spin = |i: isize| format!("x{}", i.abs());
    let convolution = |m: isize| {
        let terms: Vec<String> =
            (m - n..=n).map(|i| format!("{}*{}", spin(i), spin(m - i))).collect();
        format!("{} = x{m}\n", terms.join(" + "))
    };
    let names: Vec<String> = (0..=n).map(spin).collect();
    let total: Vec<String> = (-n..=n).map(spin).collect();
    format!(
        "variables: {}\n{} = 1\n{}",
        names.join(", "),
        total.join(" + "),
        (0..n).map(convolution).collect::<String>()
    )
}

/// n quadrics in n variables with random coefficients of two digits, which have 2^n roots.
fn dense_quadrics(n: usize) -> String {
    let mut rng = Rng::new(n as u64);
    let factors: Vec<String> = (1..=n).map(|i| format!("x{i}")).chain(["1".to_owned()]).collect();
    let pairs = || (0..=n).flat_map(|i| (i..=n).map(move |j| (i, j)));
    let mut term = |(i, j): (usize, usize)| {
        format!(" {:+}*{}*{}", rng.between(-99, 99), factors[i], factors[j])
    };
    let equations: String =
        (0..n).map(|_| pairs().map(&mut term).collect::<String>() + "\n").collect();
    format!("variables: {}\n{equations}", factors[..n].join(", "))
}
