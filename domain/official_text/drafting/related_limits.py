"""How the limits of one clause bear on each other: an exception for one kind, a bound on each trial."""

from domain.official_text.parts import Clause, Limit, Statistic


def excepted_from(clause: Clause, limit: Limit) -> Limit | None:
    """The general limit that this one takes the place of, for its own kind of machine."""
    return next((each for each in clause.limits if _is_exception(limit, each)), None)


def exceptions_to(clause: Clause, limit: Limit) -> list[Limit]:
    return [each for each in clause.limits if _is_exception(each, limit)]


def as_recorded(clause: Clause, limit: Limit) -> Limit:
    """The limit whose reading this one judges, so that the tester writes each figure once."""
    if general := excepted_from(clause, limit):
        return as_recorded(clause, general)
    for mean in clause.limits:
        of_each = "各次" + mean.subject.replace("平均值", "").replace("平均", "")
        if mean.statistic is Statistic.MEAN and limit.subject == of_each and _are_alike(limit, mean):
            return mean if mean.kinds == limit.kinds else limit
    return limit


def _is_exception(special: Limit, general: Limit) -> bool:
    further = "".join(kind for kind in special.kinds if kind not in general.kinds)
    # 鋤草深度 is the 深度 of a machine that only weeds. For one that also weeds, it is a second reading.
    work = special.subject.removesuffix(general.subject)
    return (
        set(general.kinds) < set(special.kinds)
        and special.subject.endswith(general.subject)
        and (not work or f"{work}專用" in further)
        and _are_alike(special, general)
        and (special.comparison[0], special.statistic) == (general.comparison[0], general.statistic)
        and special.trials in (None, general.trials)
    )


def _are_alike(one: Limit, other: Limit) -> bool:
    return all(
        getattr(one, name) == getattr(other, name)
        for name in ("unit", "of_declared", "share_of", "is_deviation")
    )
