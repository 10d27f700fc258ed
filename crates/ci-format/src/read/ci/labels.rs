//! What `name = formula` means: an equation, a definition, or a label on `formula = 0`.
//!
//! It is an equation wherever that leaves the text with an answer, as `y = x^2` beside `x^2 = 2`.

use std::collections::{BTreeMap, BTreeSet};

use ci_syntax::{canonical_name, names_in};

use super::wrappers::{Body, Entry, Form, head_name};
use crate::Diagnostic;
use crate::read::declaration::Declaration;
use crate::read::outline::Outline;
use crate::read::source::{Source, Span, shifted};
use crate::read::statement::Statement;
use crate::read::vocabulary::{is_equation_label, may_be_label};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Statement,
    Definition,
    Label,
    /// A label or an equation, as the numbers of equations and names decide.
    Undecided,
    /// A bare name in a list, which stands for a statement made elsewhere.
    Reference,
}

/// Moves each entry into the outline as what it is.
pub(super) fn resolve(
    source: &Source,
    Body { entries, labels, has_solver }: Body,
    outline: &mut Outline,
    requested: &[String],
) -> Result<(), Diagnostic> {
    let heads: Vec<Option<String>> = entries.iter().map(|entry| head(source, entry)).collect();
    if labels.is_empty()
        && entries.iter().zip(&heads).all(|(e, h)| e.form == Form::Plain && h.is_none())
    {
        outline.statements = entries.into_iter().map(|entry| entry.statement).collect();
        return Ok(());
    }
    let mut context = Context::new(source, &entries, &heads, outline, requested);
    context.find_constants(&entries, &heads, outline);
    let is_given =
        |name| context.heads.contains_key(name) || labels.iter().any(|l| l.name == *name);
    context.selects = has_solver || context.listed.iter().any(is_given);
    let mut roles: Vec<Role> = entries
        .iter()
        .zip(&heads)
        .map(|(entry, head)| context.role(entry, head.as_ref()))
        .collect();
    let mut label_names: BTreeSet<&String> = labels.iter().map(|label| &label.name).collect();
    let labelled = heads.iter().zip(&roles).filter(|(_, role)| **role == Role::Label);
    label_names.extend(labelled.filter_map(|(head, _)| head.as_ref()));
    for (entry, role) in entries.iter().zip(&mut roles) {
        if bare_name(source, entry).is_some_and(|name| label_names.contains(&name)) {
            *role = Role::Reference;
        }
    }
    context.check_labels(&entries, &roles, &labels)?;
    let guessed = context.decide(&entries, &heads, &mut roles);
    let mut remarks = Vec::from_iter(guessed);
    remarks.extend(context.left_out_of_lists(&entries, &labels));
    remarks.extend(context.unused_formula(&entries, &heads, &roles));
    outline.remarks.append(&mut remarks);

    for ((Entry { statement, form }, head), role) in entries.into_iter().zip(heads).zip(roles) {
        match (role, head) {
            (Role::Reference, _) => {}
            (Role::Definition, Some(name)) => {
                let span = source.trim(statement.sides[0].clone());
                let formula = Some(source.snippet(&statement.sides[1]));
                outline.definitions.push(Declaration { name, span, formula });
            }
            (Role::Label, _) => {
                let formula = source.trim(statement.sides[1].clone());
                outline.statements.push(Statement::new(source, formula)?);
            }
            _ if form == Form::Assigned => {
                let help = "write `=` for an equation, and a function's formula where it is used";
                let message = "`:=` can only give a formula a new name";
                return Err(source.at(&statement.span, message).with_help(help));
            }
            _ => outline.statements.push(statement),
        }
    }
    Ok(())
}

/// The name before the `=` or `:=`.
fn head(source: &Source, Entry { statement, form }: &Entry) -> Option<String> {
    let ([left, right], [None]) = (&statement.sides[..], &statement.relations[..]) else {
        return None;
    };
    let is_binding = match form {
        Form::Plain => source.text(&(left.end..right.start)) == "=",
        Form::Listed => false,
        Form::Assigned => true,
    };
    head_name(source, left).filter(|_| is_binding)
}

fn bare_name(source: &Source, entry: &Entry) -> Option<String> {
    canonical_name(source.text(&entry.statement.span)).filter(|_| entry.form == Form::Listed)
}

/// What the text as a whole says about its names.
struct Context<'a> {
    source: &'a Source,
    /// Declared, or with a rate.
    known: BTreeSet<&'a String>,
    requested: &'a [String],
    declares_variables: bool,
    has_rates: bool,
    /// The uses of each name in formulas: neither as a head nor bare in a list.
    used: BTreeMap<String, Span>,
    /// How often each name is a head.
    heads: BTreeMap<&'a String, usize>,
    /// The names that stand bare in a list.
    listed: BTreeSet<String>,
    has_lists: bool,
    /// Whether a list or a solver's call picks the equations from among the named formulas.
    selects: bool,
    /// The parameters, and the names whose formulas have no variable.
    constants: BTreeSet<String>,
}

impl<'a> Context<'a> {
    fn new(
        source: &'a Source,
        entries: &[Entry],
        heads: &'a [Option<String>],
        outline: &'a Outline,
        requested: &'a [String],
    ) -> Self {
        let mut context = Self {
            source,
            known: outline.declared().chain(&outline.rates).map(|known| &known.name).collect(),
            requested,
            declares_variables: outline.variables.is_some(),
            has_rates: !outline.rates.is_empty(),
            used: BTreeMap::new(),
            heads: BTreeMap::new(),
            listed: entries.iter().filter_map(|entry| bare_name(source, entry)).collect(),
            has_lists: entries.iter().any(|entry| entry.form == Form::Listed),
            selects: false,
            constants: requested.iter().cloned().collect(),
        };
        let mut note_uses = |text: &str, start: usize| {
            for (name, span) in names_in(text) {
                context.used.entry(name).or_insert(shifted(span, start));
            }
        };
        for (entry, head) in entries.iter().zip(heads) {
            if bare_name(source, entry).is_none() {
                let sides = &entry.statement.sides[usize::from(head.is_some())..];
                sides.iter().for_each(|side| note_uses(source.text(side), side.start));
            }
        }
        for formula in outline.declared().filter_map(|declared| declared.formula.as_ref()) {
            note_uses(&formula.text, formula.start);
        }
        heads.iter().flatten().for_each(|head| *context.heads.entry(head).or_default() += 1);
        context
    }

    /// Follows the formulas from those that name nothing, so that their order does not matter.
    fn find_constants(&mut self, entries: &[Entry], heads: &[Option<String>], outline: &Outline) {
        let declared = outline.definitions.iter();
        let declared =
            declared.filter_map(|it| Some((&it.name, it.formula.as_ref()?.text.as_str())));
        let stated = entries.iter().zip(heads).filter_map(|(entry, head)| {
            let name = head.as_ref().filter(|name| !self.known.contains(name))?;
            Some((name, self.source.text(&entry.statement.sides[1])))
        });
        let mut found: Vec<String> = outline.parameters.iter().map(|it| it.name.clone()).collect();
        found.extend(std::mem::take(&mut self.constants));
        let (mut waiting, mut users) = (Vec::new(), BTreeMap::<String, Vec<usize>>::new());
        for (name, formula) in declared.chain(stated) {
            let needed: BTreeSet<String> = names_in(formula).map(|(name, _)| name).collect();
            found.extend(needed.is_empty().then(|| name.clone()));
            waiting.push((name, needed.len()));
            needed.into_iter().for_each(|it| users.entry(it).or_default().push(waiting.len() - 1));
        }
        while let Some(constant) = found.pop() {
            for user in users.remove(&constant).unwrap_or_default() {
                let (name, missing) = &mut waiting[user];
                *missing -= 1;
                found.extend((*missing == 0).then(|| String::clone(name)));
            }
            self.constants.insert(constant);
        }
    }

    /// A remark on a formula in the variables that has a name, but is used nowhere.
    fn unused_formula(
        &self,
        entries: &[Entry],
        heads: &[Option<String>],
        roles: &[Role],
    ) -> Option<Diagnostic> {
        let is_idle = |name: &String| {
            !self.used.contains_key(name)
                && !self.listed.contains(name)
                && !self.constants.contains(name)
        };
        let defined =
            (0..entries.len()).filter(|&i| roles[i] == Role::Definition && !self.has_rates);
        let (index, name) =
            defined.filter_map(|i| Some((i, heads[i].as_ref()?))).find(|it| is_idle(it.1))?;
        let message = format!("`{name}` is in no list and no equation, so it is left out");
        Some(self.source.at(&entries[index].statement.span, message))
    }

    fn role(&self, Entry { statement, form }: &Entry, head: Option<&String>) -> Role {
        let Some(name) = head.filter(|name| !self.known.contains(name)) else {
            return Role::Statement;
        };
        let [left, right] = [0, 1].map(|side| self.source.text(&statement.sides[side]));
        let has_arguments = canonical_name(left).is_none();
        let is_requested = self.requested.contains(name);
        let is_used = self.used.contains_key(name) || is_requested;
        let is_constant = self.constants.contains(name);
        // An unused `x2y = 6` is more likely a slip than a constant.
        let is_derived = is_constant && names_in(right).next().is_some();
        let can_label = !is_used && self.heads[name] == 1 && !is_constant;
        let definition = if has_arguments { Role::Statement } else { Role::Definition };
        match form {
            // `pi = 3.14` names a number, and `pi = 4*x` is an equation.
            _ if !has_arguments && names_in(name).next().is_none() => {
                match names_in(right).next() {
                    None => definition,
                    Some(_) => Role::Statement,
                }
            }
            _ if self.has_rates => definition,
            _ if can_label && self.listed.contains(name) => Role::Label,
            Form::Assigned if can_label && !self.has_lists => Role::Label,
            Form::Assigned => definition,
            _ if is_requested => Role::Statement,
            _ if can_label && self.selects && (self.declares_variables || may_be_label(name)) => {
                definition
            }
            _ if can_label && left.contains(',') && has_arguments => Role::Label,
            _ if self.declares_variables && can_label && may_be_label(name) => Role::Label,
            _ if self.declares_variables && (is_used || is_derived) && self.heads[name] == 1 => {
                definition
            }
            _ if can_label && !self.declares_variables => Role::Undecided,
            _ => Role::Statement,
        }
    }

    /// Makes labels of undecided heads only where, as variables, they would outnumber the
    /// equations, so that the roots could not be finite in number. Returns the remark on that.
    fn decide(
        &self,
        entries: &[Entry],
        heads: &[Option<String>],
        roles: &mut [Role],
    ) -> Option<Diagnostic> {
        let with_role = |wanted: &'static [Role]| {
            let roles = &*roles;
            (0..entries.len()).filter(move |&i| wanted.contains(&roles[i]))
        };
        let equations = with_role(&[Role::Statement, Role::Label, Role::Undecided])
            .filter(|&i| entries[i].statement.is_equation())
            .count();
        let mut names: BTreeSet<&String> = self.used.keys().collect();
        names.extend(with_role(&[Role::Statement, Role::Undecided]).flat_map(|i| &heads[i]));
        for defined in with_role(&[Role::Definition]).flat_map(|i| &heads[i]) {
            names.remove(defined);
        }
        names.retain(|name| !self.known.contains(name) && !self.requested.contains(name));

        let undecided: Vec<(usize, &str)> =
            with_role(&[Role::Undecided]).filter_map(|i| Some((i, heads[i].as_deref()?))).collect();
        let all_have_heads = undecided.len() == equations;
        let is_square = all_have_heads && equations > 1 && names.len() == 2 * equations;
        let is_likely = |name: &str| {
            is_square
                || is_equation_label(name)
                || all_have_heads && may_be_label(name)
                || matches!(name, "f" | "g")
        };
        let mut likely = undecided;
        likely.retain(|(_, name)| is_likely(name));
        if names.len() - likely.len() > equations {
            // The roots are infinite in number either way, so only the names can tell.
            likely.retain(|(_, name)| is_equation_label(name));
        }
        let &(first, name) = likely.first().filter(|_| names.len() > equations)?;
        likely.iter().for_each(|&(i, _)| roles[i] = Role::Label);
        let message = match likely.len() {
            1 => format!("`{name}` is read as a label, and the other side as equal to 0"),
            count => format!(
                "`{name}` and {} more are read as labels, and the other sides as equal to 0",
                count - 1
            ),
        };
        let place = self.source.trim(entries[first].statement.sides[0].clone());
        let help = "to make it a variable, declare it on a `variables:` line";
        Some(self.source.at(&place, message).with_help(help))
    }

    /// Refuses a label inside a formula, and a list of names, either of which would silently change
    /// the equations.
    fn check_labels(
        &self,
        entries: &[Entry],
        roles: &[Role],
        labels: &[Declaration],
    ) -> Result<(), Diagnostic> {
        if let Some((name, place)) = labels.iter().find_map(|l| self.used.get_key_value(&l.name)) {
            let message = format!("`{name}` is the label of equations, and has no value");
            return Err(self.source.at(place, message));
        }
        let is_name = |i: usize| {
            roles[i] == Role::Statement
                && bare_name(self.source, &entries[i]).is_some_and(|n| !self.heads.contains_key(&n))
        };
        let is_name_list = |&i: &usize| {
            let [this, next] = [i, i + 1].map(|i| &entries[i].statement.span);
            let before = self.source.code()[..this.start].trim_end();
            is_name(i)
                && is_name(i + 1)
                && before.ends_with(['[', '{', '('])
                && this.end < next.start
        };
        (0..entries.len().saturating_sub(1)).find(is_name_list).map_or(Ok(()), |i| {
            let help = "declare names on a `variables:` or `parameters:` line, or write x = 0";
            let message = "each name in this list would be an equation of its own";
            Err(self.source.at(&entries[i].statement.span, message).with_help(help))
        })
    }

    /// A remark on a labelled statement that no list names, where lists name others.
    fn left_out_of_lists(&self, entries: &[Entry], labels: &[Declaration]) -> Option<Diagnostic> {
        let is_listed = |label: &Declaration| self.listed.contains(&label.name);
        let is_single = |label: &&Declaration| {
            let next = entries.partition_point(|entry| entry.statement.span.start < label.span.end);
            entries.get(next).is_some_and(|entry| {
                let between = self.source.text(&(label.span.end..entry.statement.span.start));
                !between.contains(['[', '{', '('])
            })
        };
        let other = labels.iter().filter(|label| !is_listed(label)).find(is_single)?;
        let message = format!("`{}` is in no list, but is read all the same", other.name);
        labels.iter().any(is_listed).then(|| self.source.at(&other.span, message))
    }
}
