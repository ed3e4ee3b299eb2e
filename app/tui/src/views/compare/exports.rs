//! The report and the aligned curves, written in the background.

use std::path::PathBuf;

use bancada_export::{comparison_csv, report, save};
use bancada_session::Opened;

use super::{Cx, Message, selected_result};
use crate::parts::Browser;
use crate::problem::{Outcome, Problem};
use crate::workspace::Workspace;

pub fn ask_report(cx: Cx) {
    let stem =
        cx.workspace.file().path().and_then(|path| path.file_stem()).map(|stem| stem.to_string_lossy());
    let name = format!("{}.html", stem.as_deref().unwrap_or("report"));
    cx.browse(Browser::save("Write the report", name), Message::ReportTo);
}

/// Reruns the whole session as `validate` does, so that the page is the same from either.
pub fn write_report(path: PathBuf, cx: Cx) -> Outcome {
    let (opened, catalog) = (as_opened(cx.workspace), cx.workspace.catalog().clone());
    cx.say("Rerunning the session for its report; Jobs (5) shows how far it is");
    let title = format!("Write {}", path.display());
    cx.spawn(
        title,
        move |job| {
            report::check_path(&path, &opened)?;
            let evaluation =
                opened.evaluate(&catalog, &*job.runner(), &mut |doing| job.progress(None, doing.to_string()));
            if job.is_cancelled() {
                return Err(Problem::new("the report was cancelled, and nothing was written"));
            }
            let account = evaluation.account();
            report::save(&path, &evaluation, &account)?;
            Ok(format!("{}: {}. Wrote {}", account.verdict, account.tally(), path.display()))
        },
        Message::Written,
    );
    Ok(())
}

pub fn ask_curves(cx: Cx) -> Outcome {
    let entry = &cx.workspace.session().compares[selected_result(cx.workspace)?.0];
    let name = format!("{}-{}.csv", entry.run, entry.data).replace('/', "-");
    cx.browse(Browser::save("Export the aligned curves", name), Message::CurvesTo);
    Ok(())
}

pub fn write_curves(path: PathBuf, cx: Cx) -> Outcome {
    let (opened, (index, compared)) = (as_opened(cx.workspace), selected_result(cx.workspace)?);
    let title = format!("Write {}", path.display());
    let write = move |_: &_| {
        if opened.uses_file(&path) {
            return Err(Problem::new(format!(
                "{} is the session or one of its data files; choose another name",
                path.display()
            )));
        }
        save(&path, &comparison_csv(&[(&opened.session.compares[index].run, &compared.comparison)]))?;
        Ok(format!("Wrote {}", path.display()))
    };
    cx.spawn(title, write, Message::Written);
    Ok(())
}

fn as_opened(workspace: &Workspace) -> Opened {
    Opened { session: workspace.session().clone(), file: workspace.file().clone(), ..Opened::default() }
}
