//! The report of `stabilize`.

use ci_core::{Certainty, Stabilization};

use super::page::Column;
use super::words::{count, exact};
use super::{Report, Reported, SHORT_LIST, rough};

/// The most equations whose matrix is shown without `--full`.
const SHORT_MATRIX: usize = 6;

impl Reported for Stabilization {
    fn headline(&self, report: &Report) -> String {
        let worst =
            format!("from {} to {}", rough(&self.worst_before()), rough(&self.worst_after()));
        let Some(root) = self.chosen().map(|index| &self.roots()[index]) else {
            let roots = count(self.roots().len(), "simple real root");
            return format!("Stabilizing takes the worst kappa_2 of the {roots} {worst}.");
        };
        let (before, after) = (rough(root.before()), rough(root.after()));
        let place = match report.family.variables().len() {
            ..=4 => report.root(root.root().coordinates()),
            _ => "the chosen root".to_owned(),
        };
        let others = if self.roots().len() > 1 {
            format!("\nThe worst kappa_2 of any root then goes {worst}.")
        } else {
            String::new()
        };
        format!("Stabilizing takes kappa_2 from {before} to {after} at {place}.{others}")
    }

    fn details(&self, report: &mut Report) {
        if !report.brief {
            roots(self, report);
        }
        if report.family.chart().is_some_and(|chart| chart.has_rates()) && !report.brief {
            report.page.paragraph(
                "The old equations are the independent rates, and then the conservation laws:",
            );
            for (equation, number) in report.equations(report.family).iter().zip(1..) {
                report.page.line(format!("old {number}: {equation}"));
            }
        }
        let matrix = self.matrix();
        let is_shown = report.has_room(matrix.row_count(), SHORT_MATRIX);
        let stop = if is_shown { ':' } else { '.' };
        report.page.paragraph(format!(
            "The new equations are C times the old, and have exactly the same roots{stop}"
        ));
        if is_shown {
            let labels = (0..matrix.row_count()).map(|row| format!("new {}", row + 1));
            let column = |j| {
                Column::numbers(format!("old {}", j + 1), matrix.rows().map(|row| exact(&row[j])))
            };
            let entries = (0..matrix.column_count()).map(column);
            report.page.table(
                &[Column::words("C", labels)].into_iter().chain(entries).collect::<Vec<_>>(),
            );
        }
        if report.brief && !report.look.full {
            return report.page.paragraph("`stableci stabilize -o FILE` writes them out.");
        }
        for (equation, number) in report.equations(self.system().as_family()).iter().zip(1..) {
            report.page.line(format!("new {number}: {equation}"));
        }
        report.page.paragraph(
            "They help against errors made from now on, such as rounding their coefficients. An error that is already \
             in the old equations moves the roots just as far.",
        );
        report.page.paragraph(match self.certainty() {
            Certainty::Proved => "The roots and their condition numbers are proved.",
            _ => "Each condition number is proved; that no root is missing is probabilistic.",
        });
    }
}

fn roots(stable: &Stabilization, report: &mut Report) {
    let roots = report.first_of(stable.roots(), SHORT_LIST);
    let mut columns = report
        .root_columns(&roots.iter().map(|root| root.root().coordinates()).collect::<Vec<_>>());
    columns.push(Column::numbers("kappa_2", roots.iter().map(|root| rough(root.before()))));
    columns.push(Column::numbers("after", roots.iter().map(|root| rough(root.after()))));
    columns.push(Column::words(
        "",
        (0..roots.len()).map(|i| if stable.chosen() == Some(i) { "chosen" } else { "" }),
    ));
    report.page.table(&columns);
    report.say_left_out(roots.len(), stable.roots().len(), "root");
    report.list_constraints();
}
