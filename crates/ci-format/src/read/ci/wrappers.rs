//! The statements inside what other systems wrap around them: `eqs = [...]`, `sys := {...}`,
//! `Eq(a, b)`, `solve({...}, {x, y})`.

use ci_syntax::{canonical_name, names_in};

use super::headers;
use crate::read::declaration::{Declaration, declarations};
use crate::read::outline::Outline;
use crate::read::source::{Source, Span};
use crate::read::statement::{
    LineBreaks, Statement, check_count, first_relation, inside_brackets, items, pieces,
};
use crate::read::vocabulary::{self, Header};
use crate::tuning::MAX_WRAPPING;
use crate::{ReadError, Relation};

/// SymPy's relations. `None` is equality.
const RELATIONS: [(&str, Option<Relation>); 6] = [
    ("Eq", None),
    ("Ne", Some(Relation::NotEqual)),
    ("Gt", Some(Relation::Greater)),
    ("Ge", Some(Relation::GreaterOrEqual)),
    ("Lt", Some(Relation::Less)),
    ("Le", Some(Relation::LessOrEqual)),
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    Plain,
    /// Inside a named list or a solver's call, where a bare name may refer to a label.
    Listed,
    /// `name := formula`, which is never an equation for the name.
    Assigned,
}

pub(super) struct Entry {
    pub(super) statement: Statement,
    pub(super) form: Form,
}

#[derive(Default)]
pub(super) struct Body {
    pub(super) entries: Vec<Entry>,
    /// The names given to lists and to whole relations.
    pub(super) labels: Vec<Declaration>,
    pub(super) has_solver: bool,
}

pub(super) fn unwrap(source: &Source, outline: &mut Outline) -> Result<Body, ReadError> {
    let mut unwrapper = Unwrapper { source, outline, body: Body::default() };
    for item in items(source, 0..source.code().len(), LineBreaks::Separate)? {
        unwrapper.item(item, Form::Plain, 0)?;
    }
    Ok(unwrapper.body)
}

struct Unwrapper<'a> {
    source: &'a Source,
    outline: &'a mut Outline,
    body: Body,
}

/// `head = value` or `head := value`.
struct Binding {
    head: Span,
    value: Span,
    assigns: bool,
}

impl Unwrapper<'_> {
    fn item(&mut self, item: Span, form: Form, depth: usize) -> Result<(), ReadError> {
        let source = self.source;
        if depth > MAX_WRAPPING {
            let message = format!("lists are nested deeper than the limit of {MAX_WRAPPING}");
            return Err(ReadError::Limit(source.at(&item, message)));
        }
        if let Some(parts) = self.list(&item)? {
            return parts.into_iter().try_for_each(|part| self.item(part, form, depth + 1));
        }
        if let Some((name, arguments)) = self.wrapping_call(&item)? {
            return self.call(&name, arguments, item, depth);
        }
        let Some(binding) = binding(source, &item) else {
            return self.push(Statement::new(source, item)?, form);
        };
        if self.wraps(&binding)? {
            return self.named(binding, depth);
        }
        if binding.assigns {
            let sides = vec![binding.head, binding.value];
            return self
                .push(Statement { span: item, sides, relations: vec![None] }, Form::Assigned);
        }
        self.push(Statement::new(source, item)?, form)
    }

    fn push(&mut self, statement: Statement, form: Form) -> Result<(), ReadError> {
        check_count(self.source, self.body.entries.len() + 1, &statement.span)?;
        self.body.entries.push(Entry { statement, form });
        Ok(())
    }

    /// The items, if `span` is in brackets and is more than a formula.
    fn list(&self, span: &Span) -> Result<Option<Vec<Span>>, ReadError> {
        let Some(inner) = inside_brackets(self.source, span) else { return Ok(None) };
        let parts = pieces(self.source, &inner, LineBreaks::Continue)?;
        let is_list = match parts.as_slice() {
            [] => false,
            [only] => {
                self.source.text(&inner).trim_end().ends_with(',')
                    || first_relation(self.source, only).is_some()
                    || self.wrapping_call(only)?.is_some()
                    || self.source.text(span).starts_with("[[")
                        && self.source.text(only).contains(',')
            }
            _ => true,
        };
        Ok(is_list.then_some(parts))
    }

    /// The function and its arguments, if `span` is a call that holds statements.
    fn wrapping_call(&self, span: &Span) -> Result<Option<(String, Vec<Span>)>, ReadError> {
        let text = self.source.text(span);
        let Some(open) = text.find(|c: char| !c.is_ascii_alphanumeric() && !"._".contains(c))
        else {
            return Ok(None);
        };
        let name = text[..open].rsplit('.').next().unwrap_or_default();
        let is_relation = RELATIONS.iter().any(|relation| relation.0 == name);
        if !is_relation && !vocabulary::is_solver(name) && !vocabulary::is_collection(name) {
            return Ok(None);
        }
        let Some(inner) = inside_brackets(self.source, &(span.start + open..span.end)) else {
            return Ok(None);
        };
        let arguments = pieces(self.source, &inner, LineBreaks::Continue)?;
        // `Ne(1 - x)` is a product, and `Ne(1, 2)` an indexed name.
        let fits = if is_relation { arguments.len() == 2 } else { !arguments.is_empty() };
        Ok((fits && canonical_name(text).is_none()).then(|| (name.to_owned(), arguments)))
    }

    fn call(
        &mut self,
        name: &str,
        mut arguments: Vec<Span>,
        span: Span,
        depth: usize,
    ) -> Result<(), ReadError> {
        if let Some(&(_, relation)) = RELATIONS.iter().find(|relation| relation.0 == name) {
            let statement = Statement { span, sides: arguments, relations: vec![relation] };
            return self.push(statement, Form::Listed);
        }
        if vocabulary::is_solver(name) {
            self.body.has_solver = true;
            self.solver_arguments(&mut arguments)?;
        }
        for argument in arguments {
            for part in items(self.source, argument, LineBreaks::Continue)? {
                self.item(part, Form::Listed, depth + 1)?;
            }
        }
        Ok(())
    }

    /// Leaves the arguments that are equations, and declares those that are unknowns. MATLAB takes
    /// several of each; what follows them is options.
    fn solver_arguments(&mut self, arguments: &mut Vec<Span>) -> Result<(), ReadError> {
        let source = self.source;
        let is_label = |name: &str| {
            vocabulary::is_equation_label(name) || self.body.labels.iter().any(|l| l.name == name)
        };
        let is_equation = |argument: &&Span| match canonical_name(source.text(argument)) {
            Some(name) => is_label(&name),
            // A single `=` gives an option, or in Maple a range.
            None => {
                first_relation(source, argument).is_some_and(|sign| source.text(&sign) != "=")
                    || source.text(argument).contains("==")
            }
        };
        let equations = 1 + arguments[1..].iter().take_while(is_equation).count();
        let mut unknowns = Vec::new();
        for argument in arguments.split_off(equations) {
            match declarations(source, argument.clone(), LineBreaks::Continue) {
                Ok(names) if names.iter().all(|name| name.formula.is_none()) => {
                    unknowns.extend(names);
                }
                _ => self.outline.remarks.push(source.at(&argument, "this argument is ignored")),
            }
        }
        unknowns.retain(|unknown| unknown.name != "Reals");
        if self.outline.variables.is_none() && !unknowns.is_empty() {
            self.outline.variables = Some(unknowns);
        }
        Ok(())
    }

    /// Whether the value is statements or a declaration, rather than a formula.
    fn wraps(&self, Binding { head, value, assigns }: &Binding) -> Result<bool, ReadError> {
        if self.wrapping_call(value)?.is_some() {
            return Ok(true);
        }
        let Some(name) = head_name(self.source, head) else { return Ok(false) };
        if let Some(relation) = first_relation(self.source, value) {
            let is_sure = *assigns || self.source.text(&relation) == "==";
            return Ok(is_sure || vocabulary::may_be_label(&name));
        }
        let has_name = names_in(self.source.text(value)).next().is_some();
        let declares = vocabulary::header(&name).is_some_and(|header| header != Header::Heading);
        let is_bracketed = self.source.text(value).starts_with(['[', '{'])
            && inside_brackets(self.source, value).is_some();
        // `f1 = [x + 1]` may be an equation, which only the text as a whole can tell.
        let holds_name = || {
            let inner = inside_brackets(self.source, value);
            inner.is_some_and(|inner| canonical_name(self.source.text(&inner)).is_some())
        };
        let is_plural = matches!(name.as_str(), "eqs" | "eqns" | "equations" | "sys" | "system");
        let is_list_label = match assigns {
            true => vocabulary::is_equation_label(&name),
            false => is_plural && holds_name(),
        };
        let is_named_so = is_bracketed && (declares || is_list_label);
        Ok(has_name && (is_named_so || self.list(value)?.is_some()))
    }

    fn named(
        &mut self,
        Binding { head, value, .. }: Binding,
        depth: usize,
    ) -> Result<(), ReadError> {
        let source = self.source;
        if let Some(name) = head_name(source, &head) {
            if let Some(header @ (Header::Variables | Header::Parameters | Header::Initial)) =
                vocabulary::header(&name)
            {
                let declared = declarations(source, value, LineBreaks::Continue)?;
                return Ok(headers::declare(source, header, declared, self.outline)?);
            }
            self.body.labels.push(Declaration { name, span: head, formula: None });
        }
        let parts = items(source, value, LineBreaks::Continue)?;
        parts.into_iter().try_for_each(|part| self.item(part, Form::Listed, depth + 1))
    }
}

fn binding(source: &Source, item: &Span) -> Option<Binding> {
    let sign = first_relation(source, item).filter(|sign| source.text(sign) == "=")?;
    let assigns = source.text(&(item.start..sign.start)).ends_with(':');
    let head = source.trim(item.start..sign.start - usize::from(assigns));
    Some(Binding { head, value: source.trim(sign.end..item.end), assigns })
}

/// The `f` of `f` or of `f(x, y)`.
pub(super) fn head_name(source: &Source, head: &Span) -> Option<String> {
    let text = source.text(head).trim();
    canonical_name(text).or_else(|| {
        let (name, arguments) = text.strip_suffix(')')?.split_once('(')?;
        let are_names = arguments.split(',').all(|argument| canonical_name(argument).is_some());
        canonical_name(name).filter(|_| are_names)
    })
}
