"""Galaxy's own form checks and template evaluation, without the seconds that a server spends on each job."""

import subprocess
from importlib.resources import files
from pathlib import Path
from types import SimpleNamespace

from galaxy import model
from galaxy.app_unittest_utils.galaxy_mock import MockApp
from galaxy.datatypes.registry import Registry
from galaxy.job_execution.compute_environment import SimpleComputeEnvironment
from galaxy.tool_util.parser import get_tool_source
from galaxy.tools import create_tool_from_source
from galaxy.tools.evaluation import ToolEvaluator, UserToolEvaluator
from galaxy.tools.parameters import populate_state
from galaxy.work.context import WorkRequestContext

from support.target_inputs import Data


class Evaluator:
    def __init__(self) -> None:
        self.app = MockApp()
        self.app.datatypes_registry = Registry()
        sample = files("galaxy.config") / "sample/datatypes_conf.xml.sample"
        self.app.datatypes_registry.load_datatypes(
            config=str(sample), use_converters=False, use_display_applications=False
        )
        model.set_datatypes_registry(self.app.datatypes_registry)
        self.app.job_config = SimpleNamespace(
            get_job_tool_configurations=lambda ids, tool_classes: [],
            get_tool_resource_xml=lambda tool_id, tool_type: None,
        )
        self.session = self.app.model.context
        self.history = model.History()
        self.session.add(self.history)

    def load(self, wrapper: Path) -> object:
        source = get_tool_source(str(wrapper), enable_beta_formats=True)
        return create_tool_from_source(self.app, source, config_file=str(wrapper))

    def dataset(self, path: Path, name: str, datatype: str) -> model.HistoryDatasetAssociation:
        dataset = model.HistoryDatasetAssociation(
            name=name, extension=datatype, history=self.history, create_dataset=True, sa_session=self.session
        )
        dataset.dataset.external_filename = str(path)
        dataset.dataset.state = "ok"
        self.session.add(dataset)
        self.session.commit()
        return dataset

    def run(self, wrapper: Path, inputs: dict, scratch: Path, slots: int) -> None:
        """Fills in the form, has Galaxy write the command, and runs that in a shell."""
        tool, job = self.load(wrapper), model.Job()

        def stored(name: str, value: object) -> object:
            if isinstance(value, list):
                return [stored(f"{name}{index + 1}", item) for index, item in enumerate(value)]
            if not isinstance(value, Data):
                return value
            dataset = self.dataset(value.path, value.name, value.datatype)
            job.add_input_dataset(name, dataset)
            return dataset

        state, errors = {}, {}
        incoming = {name: stored(name, value) for name, value in inputs.items()}
        populate_state(WorkRequestContext(app=self.app, history=self.history), tool.inputs, incoming, state, errors)
        assert not errors
        job.history, job.tool_id = self.history, tool.id
        for name, value in tool.params_to_strings(state, self.app).items():
            job.add_parameter(name, value)
        for name, output in tool.outputs.items():
            if not output.collection:
                job.add_output_dataset(name, self.dataset(scratch / f"{name}.dat", name, "data"))

        (scratch / "working").mkdir()
        evaluator = (UserToolEvaluator if wrapper.suffix == ".yml" else ToolEvaluator)(
            self.app, tool, job, str(scratch)
        )
        evaluator.set_compute_environment(JobFolder(scratch))
        command = evaluator.build()[0]
        script = f"set -e; export GALAXY_SLOTS={slots}; {command}"
        done = subprocess.run(["bash", "-c", script], cwd=scratch / "working", capture_output=True, text=True)
        assert done.returncode == 0, f"{command}\n{done.stdout}{done.stderr}"


class JobFolder(SimpleComputeEnvironment):
    """The paths of a job that runs where it was prepared."""

    def __init__(self, folder: Path) -> None:
        self.folder = str(folder)

    def working_directory(self) -> str:
        return self.folder

    new_file_path = tool_directory = home_directory = tmp_directory = version_path = working_directory
    galaxy_url = env_config_directory = working_directory

    def input_path_rewrite(self, dataset: model.DatasetInstance) -> str:
        return dataset.get_file_name()

    output_path_rewrite = input_path_rewrite

    def unstructured_path_rewrite(self, path: str) -> None:
        return None

    def get_file_sources_dict(self) -> dict:
        return {}
