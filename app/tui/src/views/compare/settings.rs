//! Tolerances, uncertainties and the other settings of a comparison.

use bancada_analysis::{Amount, Channel, ChannelComparison, Margin, Uncertainty};
use bancada_host::Parameters;
use bancada_sdk::manifest::{ParameterKind, ParameterSpec, Value};
use bancada_sdk::text::with_unit;
use bancada_sdk::units::{Conversion, Reading, pretty};
use bancada_session::Compare;

use super::{Cx, result_of, selected_result};
use crate::parts::{Item, Picker, Prompt};
use crate::problem::{Outcome, Problem};
use crate::workspace::Workspace;

#[derive(Clone, Debug)]
pub enum Setting {
    Tolerance,
    Uncertainty,
    NumericalUncertainty,
    Weight,
    TimeOffset,
    /// These two are about a parameter, whose key is empty until it is chosen.
    ParameterUncertainty(String),
    Condition(String),
}

pub enum Message {
    Chosen(Setting),
    Typed(Setting, String),
}

impl Setting {
    const ALL: [Self; 7] = [
        Self::Tolerance,
        Self::Uncertainty,
        Self::ParameterUncertainty(String::new()),
        Self::NumericalUncertainty,
        Self::Condition(String::new()),
        Self::TimeOffset,
        Self::Weight,
    ];

    fn name(&self) -> &'static str {
        match self {
            Self::Tolerance => "tolerance",
            Self::Uncertainty => "measurement uncertainty",
            Self::NumericalUncertainty => "numerical uncertainty",
            Self::Weight => "weight in a fit",
            Self::TimeOffset => "time offset",
            Self::ParameterUncertainty(_) => "parameter uncertainty",
            Self::Condition(_) => "own condition",
        }
    }

    fn help(&self) -> &'static str {
        match self {
            Self::Tolerance => "The largest error that passes: 2 K, or 5 %.",
            Self::Uncertainty => "One standard deviation: 0.3 K, 1 %, or a column's name.",
            Self::NumericalUncertainty => "One standard deviation of the solver's error: 0.01 K.",
            Self::Weight => "Multiplies this channel's squared errors.",
            Self::TimeOffset => "Added to the data's clock: -2.5 s.",
            Self::ParameterUncertainty(_) => "One standard deviation of a parameter: 5 %.",
            Self::Condition(_) => "A parameter's value for this measurement alone.",
        }
    }
}

/// The selected channel, as it was compared and as the session has it.
struct Subject {
    index: usize,
    entry: Compare,
    parameters: Parameters,
    compared: ChannelComparison,
    channel: Channel,
}

impl Subject {
    fn of(workspace: &Workspace, channel: usize) -> Outcome<Self> {
        let (index, result) = selected_result(workspace)?;
        let (entry, comparison) = (workspace.session().compares[index].clone(), &result.comparison);
        let written = entry.mapping.channels.get(channel).or(comparison.mapping.channels.get(channel));
        let (written, compared) =
            written.zip(comparison.channels.get(channel)).ok_or_else(|| Problem::new("select a channel"))?;
        let parameters = workspace.session().parameters_for(&entry, workspace.catalog())?;
        Ok(Self { index, channel: written.clone(), compared: compared.clone(), entry, parameters })
    }

    fn present(&self, setting: &Setting) -> Option<String> {
        let (channel, mapping) = (&self.channel, &self.entry.mapping);
        match setting {
            Setting::Tolerance => {
                channel.tolerance.as_ref().or(mapping.tolerance.as_ref()).map(Margin::to_string)
            }
            Setting::Uncertainty => channel.uncertainty.as_ref().map(Uncertainty::to_string),
            Setting::NumericalUncertainty => channel.numerical_uncertainty.as_ref().map(Margin::to_string),
            Setting::Weight => channel.weight.map(|weight| weight.to_string()),
            Setting::TimeOffset => mapping.time_offset.as_ref().map(Amount::to_string),
            Setting::ParameterUncertainty(key) => {
                mapping.parameter_uncertainties.get(key).map(Margin::to_string)
            }
            Setting::Condition(key) => self.entry.set.get(key).map(ToString::to_string),
        }
    }
}

pub fn ask_tolerance(channel: usize, cx: Cx) -> Outcome {
    receive(Message::Chosen(Setting::Tolerance), channel, cx)
}

pub fn choose(channel: usize, cx: Cx) -> Outcome {
    let subject = Subject::of(cx.workspace, channel)?;
    let items = Setting::ALL.map(|setting| {
        Item::new(setting.name(), subject.present(&setting).unwrap_or(setting.help().to_owned()))
    });
    let picker = Picker::new(format!("{} of {}", subject.compared.column, subject.entry.data), items);
    cx.pick(picker, |index| super::Message::Setting(Message::Chosen(Setting::ALL[index].clone())));
    Ok(())
}

pub fn receive(message: Message, channel: usize, cx: Cx) -> Outcome {
    let subject = Subject::of(cx.workspace, channel)?;
    match message {
        Message::Chosen(Setting::ParameterUncertainty(key)) if key.is_empty() => {
            choose_parameter(&subject, Setting::ParameterUncertainty, cx);
        }
        Message::Chosen(Setting::Condition(key)) if key.is_empty() => {
            choose_parameter(&subject, Setting::Condition, cx)
        }
        Message::Chosen(setting) => {
            let about = match &setting {
                Setting::ParameterUncertainty(key) | Setting::Condition(key) => key,
                Setting::TimeOffset => &subject.entry.data,
                _ => &subject.compared.column,
            };
            let prompt = Prompt::new(format!("{about}: {}", setting.name()))
                .offering(subject.present(&setting).unwrap_or_default())
                .help(format!("{}\nLeave it empty for none.", setting.help()));
            cx.prompt(prompt, move |typed| super::Message::Setting(Message::Typed(setting.clone(), typed)));
        }
        Message::Typed(setting, typed) => {
            change(&subject, &setting, Some(typed.trim()).filter(|typed| !typed.is_empty()), cx)?
        }
    }
    Ok(())
}

/// The parameters that can be fitted, or given an uncertainty.
pub fn numbers_in_use(parameters: &Parameters) -> impl Iterator<Item = (&ParameterSpec, &Value)> {
    parameters
        .iter()
        .filter(|(spec, _)| matches!(spec.kind, ParameterKind::Number(_)) && parameters.is_used(spec))
}

fn choose_parameter(subject: &Subject, about: fn(String) -> Setting, cx: Cx) {
    let (settings, items): (Vec<_>, Vec<_>) = numbers_in_use(&subject.parameters)
        .map(|(spec, value)| {
            let setting = about(spec.key.clone());
            let given = subject
                .present(&setting)
                .map(|given| format!(", {} {given}", setting.name()))
                .unwrap_or_default();
            let value = with_unit(&value.to_string(), &pretty(spec.unit()));
            (setting, Item::new(&spec.key, format!("{value}{given}  {}", spec.help)))
        })
        .unzip();
    cx.pick(Picker::new("Which parameter?", items), move |index| {
        super::Message::Setting(Message::Chosen(settings[index].clone()))
    });
}

/// `typed` is `None` to take the setting away. What does not suit is refused here, while the prompt is open.
fn change(subject: &Subject, setting: &Setting, typed: Option<&str>, cx: Cx) -> Outcome {
    let mut entry = subject.entry.clone();
    let margin = || typed.map(|typed| margin_of(typed, &subject.compared.unit)).transpose();
    match setting {
        Setting::Tolerance => {
            let tolerance = margin()?;
            return change_channels(subject, setting, cx, |channel| channel.tolerance.clone_from(&tolerance));
        }
        Setting::NumericalUncertainty => {
            let uncertainty = margin()?;
            return change_channels(subject, setting, cx, |channel| {
                channel.numerical_uncertainty.clone_from(&uncertainty)
            });
        }
        Setting::Uncertainty => {
            let uncertainty = typed.map(|typed| uncertainty_of(typed, subject, cx.workspace)).transpose()?;
            return change_channels(subject, setting, cx, |channel| {
                channel.uncertainty.clone_from(&uncertainty)
            });
        }
        Setting::Weight => {
            let weight =
                |typed: &str| typed.parse().ok().filter(|weight: &f64| weight.is_finite() && *weight > 0.0);
            let weight = typed
                .map(|typed| weight(typed).ok_or_else(|| Problem::new("give a number above 0")))
                .transpose()?;
            return change_channels(subject, setting, cx, |channel| channel.weight = weight);
        }
        Setting::TimeOffset => {
            entry.mapping.time_offset = typed.map(str::parse).transpose()?;
            entry
                .mapping
                .time_offset
                .iter()
                .try_for_each(|offset| check_unit(offset, &subject.compared.curves.x_axis.unit))?;
        }
        Setting::ParameterUncertainty(key) => {
            let stated = &mut entry.mapping.parameter_uncertainties;
            match typed {
                Some(typed) => {
                    stated.insert(key.clone(), margin_of(typed, subject.parameters.spec(key)?.unit())?)
                }
                None => stated.shift_remove(key),
            };
        }
        Setting::Condition(key) => {
            let mut parameters = subject.parameters.clone();
            typed.map(|typed| parameters.set_text(key, typed)).transpose()?;
            match typed.and(parameters.get(key)) {
                Some(value) => entry.set.insert(key.clone(), value.clone()),
                None => entry.set.shift_remove(key),
            };
        }
    }
    cx.workspace.edit(setting.name(), |session| session.compares[subject.index] = entry);
    Ok(())
}

/// Changes the column in every comparison of the same data, so that runs side by side are judged alike. Only
/// the numerical uncertainty belongs to one model.
fn change_channels(subject: &Subject, setting: &Setting, cx: Cx, change: impl Fn(&mut Channel)) -> Outcome {
    let mut compares = cx.workspace.session().compares.clone();
    let is_shared = !matches!(setting, Setting::NumericalUncertainty);
    for (index, entry) in compares.iter_mut().enumerate() {
        let is_affected = index == subject.index || (is_shared && entry.data == subject.entry.data);
        let Some(result) = result_of(cx.workspace, index).filter(|_| is_affected) else { continue };
        let (comparison, mapping) = (&result.comparison, &mut entry.mapping);
        if mapping.channels.is_empty() {
            mapping.channels = comparison
                .channels
                .iter()
                .map(|channel| Channel::new(&channel.column, &channel.output))
                .collect();
        }
        if let Some(common) = mapping.tolerance.take_if(|_| matches!(setting, Setting::Tolerance)) {
            mapping
                .channels
                .iter_mut()
                .for_each(|channel| _ = channel.tolerance.get_or_insert(common.clone()));
        }
        let channels = mapping.channels.iter_mut().zip(&comparison.channels);
        channels
            .filter(|(_, compared)| compared.column == subject.compared.column)
            .for_each(|(channel, _)| change(channel));
    }
    cx.workspace.edit(format!("{} of {}", setting.name(), subject.compared.column), |session| {
        session.compares = compares
    });
    Ok(())
}

fn margin_of(typed: &str, unit: &str) -> Outcome<Margin> {
    let margin = typed.parse()?;
    if let Margin::Absolute(amount) = &margin {
        check_unit(amount, unit)?;
    }
    Ok(margin)
}

fn check_unit(amount: &Amount, unit: &str) -> Outcome {
    amount
        .unit
        .iter()
        .try_for_each(|typed| Ok(Conversion::between(typed, unit, Reading::Difference).map(drop)?))
}

fn uncertainty_of(typed: &str, subject: &Subject, workspace: &Workspace) -> Outcome<Uncertainty> {
    let Uncertainty::Column { column } = typed.parse()? else {
        return margin_of(typed, &subject.compared.unit).map(Uncertainty::Margin);
    };
    if let Some(loaded) = workspace.loaded(&subject.entry.data).and_then(|loaded| loaded.value()) {
        loaded.set.column(&column)?;
    }
    Ok(Uncertainty::Column { column })
}
