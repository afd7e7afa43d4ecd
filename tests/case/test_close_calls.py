"""A pass within 1% of a limit is noted for the auditor, unless it is a bare count."""


def test_a_measurement_at_or_near_its_limit_is_a_close_call_and_a_count_is_not(desk):
    """At most 3 axles, 1 passenger, 350 cm of length, 152 cm of width and 150 cm of height."""
    build = {"axles": 3, "passengers": 1, "length_cm": 350, "width_cm": "150.47", "handle_height_cm": "148.5"}
    case = desk.case_at("verdict_issued", {f"build.{name}": value for name, value in build.items()})
    calls = desk.queries().events(desk.queries().case(case)).items[-1].details["close_calls"]
    assert [
        (each["value"], each["limit"])
        for each in calls
        if each["criterion"] in ("vehicle_class", "body_size")
    ] == [("350", "350"), ("148.5", "150")]
