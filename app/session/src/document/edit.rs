//! Changes that touch several lists at once.

use super::{Compare, Part, Session};

impl Session {
    /// `wanted`, or `wanted-2`, `wanted-3`... if that list already has it.
    pub fn unique_name(&self, part: Part, wanted: &str) -> String {
        let taken = self.names(part);
        let mut name = wanted.to_owned();
        let mut number = 1;
        while taken.contains(&name.as_str()) {
            number += 1;
            name = format!("{wanted}-{number}");
        }
        name
    }

    /// The first comparison of that run with that data set, which is added if there is none.
    pub fn compare_mut(&mut self, run: &str, data: &str) -> &mut Compare {
        let found = self.compares.iter().position(|compare| compare.run == run && compare.data == data);
        let index = found.unwrap_or_else(|| {
            self.compares.push(Compare::new(run, data));
            self.compares.len() - 1
        });
        &mut self.compares[index]
    }

    /// Copies a run as it is now, with its comparisons, and pins the copy. Gives the copy's name.
    pub fn pin_run(&mut self, name: &str) -> Option<String> {
        let mut copy = self.run(name)?.clone();
        copy.name = self.unique_name(Part::Run, &format!("{name}-pinned"));
        let compares = self.compares.iter().filter(|compare| compare.run == name);
        let compares: Vec<_> =
            compares.map(|compare| Compare { run: copy.name.clone(), ..compare.clone() }).collect();
        self.compares.extend(compares);
        self.view.pinned.push(copy.name.clone());
        self.runs.push(copy.clone());
        Some(copy.name)
    }

    /// Removes a run with its comparisons and fits.
    pub fn remove_run(&mut self, name: &str) {
        self.runs.retain(|run| run.name != name);
        self.fits.retain(|fit| fit.run != name);
        self.retain_compares(|compare| compare.run != name);
        self.view.pinned.retain(|pinned| pinned != name);
        self.view.run.take_if(|run| run == name);
    }

    /// Removes a data set with its comparisons, and the fits that are left with nothing to fit.
    pub fn remove_data(&mut self, name: &str) {
        self.data.retain(|data| data.name != name);
        self.retain_compares(|compare| compare.data != name);
        self.fits.retain_mut(|fit| {
            fit.holdout.retain(|data| data != name);
            fit.data.retain(|data| data != name);
            !fit.data.is_empty()
        });
        self.view.data.take_if(|data| data == name);
    }

    /// Removes comparisons, keeping the view's selection on the same one.
    pub fn retain_compares(&mut self, keep: impl Fn(&Compare) -> bool) {
        let selected = self.view.compare.filter(|&index| self.compares.get(index).is_some_and(&keep));
        self.view.compare =
            selected.map(|index| self.compares[..index].iter().filter(|other| keep(other)).count());
        self.compares.retain(keep);
    }
}
