//! One Singular process, which answers the questions of many cases.

use std::io::{self, BufRead, BufReader, Write};
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use ci_poly::Polynomial;

use super::member::{Root, Roots};
use super::point::Point;
use crate::Failure;
use crate::case::Case;
use crate::failure::Checked;

const PROCEDURES: &str = include_str!("peer.sing");
const END: &str = "end of answer";

pub(crate) struct Singular {
    limit: Duration,
    /// Started at the first question, and again after one that was given up.
    process: Option<Process>,
}

struct Process {
    child: Child,
    questions: ChildStdin,
    lines: Receiver<String>,
}

/// Polynomials in the parameters alone. The factors are primitive, and in no order.
pub(crate) struct Boundary {
    /// The reduced basis of the ideal H.
    pub(crate) elimination: Vec<Polynomial>,
    pub(crate) singular: Vec<Polynomial>,
    pub(crate) escape: Vec<Polynomial>,
}

impl Process {
    fn start() -> io::Result<Self> {
        let (answers, out) = io::pipe()?;
        let mut command = Command::new("Singular");
        command.args(["--quiet", "--no-rc", "--no-tty", "--no-warn", "--no-shell"]);
        let mut child =
            command.stdin(Stdio::piped()).stderr(out.try_clone()?).stdout(out).spawn()?;
        let mut questions = child.stdin.take().expect("standard input is piped");
        questions.write_all(PROCEDURES.as_bytes())?;
        let (sender, lines) = mpsc::channel();
        thread::spawn(move || {
            BufReader::new(answers)
                .lines()
                .map_while(Result::ok)
                .try_for_each(|line| sender.send(line))
        });
        Ok(Self { child, questions, lines })
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        drop(self.child.kill());
        drop(self.child.wait());
    }
}

/// Names that no identifier of the procedures can clash with.
fn names(count: usize) -> Vec<String> {
    (0..count).map(|index| format!("v{index}")).collect()
}

fn broken(cause: impl std::fmt::Display) -> Failure {
    Failure::Broken(format!("Singular: {cause}"))
}

impl Singular {
    pub(crate) fn new(limit: Duration) -> Self {
        Self { limit, process: None }
    }

    /// Runs `call` on the ideal `F` of `equations` in a ring of `ring` variables, and reads the lines.
    fn ask(
        &mut self,
        ring: usize,
        equations: &[Polynomial],
        call: &str,
    ) -> Checked<Vec<Vec<Polynomial>>> {
        let names = names(ring);
        let generators: Vec<_> =
            equations.iter().map(|f| f.primitive().display(&names).to_string()).collect();
        let question = format!(
            "ring Q = 0, ({}), dp; short = 0; ideal F = {};\n{call}\nkill Q; \"{END}\";\n",
            names.join(","),
            generators.join(",")
        );
        let mut process = self.process.take().map_or_else(Process::start, Ok).map_err(broken)?;
        process.questions.write_all(question.as_bytes()).map_err(broken)?;
        let mut lines = Vec::new();
        loop {
            match process.lines.recv_timeout(self.limit) {
                Ok(line) if line == END => break,
                Ok(line) => lines.push(line),
                Err(RecvTimeoutError::Timeout) => return Err(Failure::Unjudged),
                Err(RecvTimeoutError::Disconnected) => return Err(broken(lines.join("\n"))),
            }
        }
        self.process = Some(process);
        let read = |item| Polynomial::parse(item, &names).map_err(|_| broken(lines.join("\n")));
        lines.iter().map(|line| line.split(',').map(read).collect()).collect()
    }

    /// The roots of `equations` in `n` variables; `None` for infinitely many.
    pub(super) fn roots(&mut self, n: usize, equations: &[Polynomial]) -> Checked<Option<Roots>> {
        let lines = self.ask(n + 1, equations, "roots(F);")?;
        let Some((total, orbits)) = lines.split_first() else { return Ok(None) };
        let count = |count: &Polynomial| {
            let count = count.as_constant().and_then(|count| usize::try_from(&count).ok());
            count.ok_or_else(|| broken("a count is missing"))
        };
        let mut roots = Roots::default();
        for orbit in orbits {
            let orbit: Vec<_> = orbit.iter().map(|item| item.in_variables(&[n])).collect();
            let [multiplicity, real, minimal, coordinates @ ..] = &orbit[..] else {
                return Err(broken("an orbit is cut short"));
            };
            let (multiplicity, points) = (count(multiplicity)?, Point::all(minimal, coordinates));
            if points.len() != count(real)? {
                return Err(Failure::Wrong(format!("ci-sturm and Singular differ on {minimal}")));
            }
            roots.distinct += minimal.total_degree() as usize;
            roots.multiplicity += multiplicity * minimal.total_degree() as usize;
            roots.real.extend(points.into_iter().map(|point| Root {
                point,
                multiplicity,
                branch: None,
            }));
        }
        if roots.multiplicity != count(&total[0])? {
            return Err(broken("the multiplicities do not add up"));
        }
        Ok(Some(roots))
    }

    /// The walls of a square family whose generic member has finitely many roots.
    pub(crate) fn boundary(&mut self, case: &Case) -> Checked<Boundary> {
        let lines = self.ask(case.names.len(), &case.equations, "boundary(F);")?;
        let [elimination, singular, escape] =
            exactly(lines)?.map(|line| in_parameters(case, &line));
        Ok(Boundary { elimination, singular: factors(singular), escape: factors(escape) })
    }

    /// The monomials T and the factors of d of such a family, in Singular's term `order`.
    pub(crate) fn staircase(&mut self, case: &Case, order: &str) -> Checked<[Vec<Polynomial>; 2]> {
        let names = names(case.names.len());
        let (variables, parameters) = names.split_at(case.unknowns().len());
        let call = format!(
            "ring K = (0, {}), ({}), {order}; setring Q; staircase(F, K); kill K;",
            parameters.join(","),
            variables.join(",")
        );
        let [mut basis, free] = exactly(self.ask(names.len(), &case.equations, &call)?)?;
        basis.retain(|monomial| !monomial.is_zero());
        Ok([basis, factors(in_parameters(case, &free))])
    }
}

fn exactly<const N: usize>(lines: Vec<Vec<Polynomial>>) -> Checked<[Vec<Polynomial>; N]> {
    lines.try_into().map_err(|_| broken("a line too few or too many"))
}

fn in_parameters(case: &Case, line: &[Polynomial]) -> Vec<Polynomial> {
    let parameters: Vec<_> = (case.unknowns().len()..case.names.len()).collect();
    line.iter().filter(|p| !p.is_zero()).map(|p| p.in_variables(&parameters).primitive()).collect()
}

fn factors(mut line: Vec<Polynomial>) -> Vec<Polynomial> {
    line.retain(|factor| !factor.is_constant());
    line.sort_by(|a, b| a.terms().cmp(b.terms()));
    line.dedup();
    line
}
