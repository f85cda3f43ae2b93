import json

import pytest


@pytest.fixture
def life_file(tmp_path):
    def write(failures, suspensions=()):
        rows = [f"{time},1" for time in failures] + [f"{time},0" for time in suspensions]
        path = tmp_path / "life.csv"
        path.write_text("\n".join(["time,status", *rows]), encoding="utf-8")
        return path

    return write


@pytest.fixture
def fit_json(command):
    def run(*arguments):
        result = command("fit", *arguments, "--json")
        assert result.status == 0, result.err
        record = json.loads(result.out, parse_constant=pytest.fail)
        record["codes"] = {each["code"] for each in record["advice"]}
        return record

    return run
