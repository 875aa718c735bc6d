"""Describe in words what one value of a count counts."""

from giftexchange.sequences.counts import Cell, ColumnSum, Count, Games, Rules
from giftexchange.sequences.indices import Index


def words_for(count: Count, sigma: Index, *place: Index) -> str:
    """Return a phrase such as "the number of partitions of ...", at symbolic coordinates."""
    rules = count.rules
    if isinstance(count, Cell):
        n, k = place
        return _partitions(rules, sigma, labels=k, blocks=_counted(n, "block"))
    if isinstance(count, ColumnSum):
        aside = "" if sigma.is_constant else " (taken as 0 if there is no block)"
        return _partitions(rules, sigma, labels=place[0], blocks="blocks", aside=aside)
    factor = f"{place[0].grouped}! times " if rules.ordered else ""
    return factor + _total(rules, _games(count, sigma, *place))


def _partitions(rules: Rules, sigma: Index, labels: Index, blocks: str, aside: str = "") -> str:
    """Describe a count of set partitions. `aside` is a remark on the largest block."""
    if rules.exact_size:
        size = f", the largest of size {sigma + 1}{aside}"
    else:
        size = f" of size at most {sigma + 1}"
    text = f"partitions of a set of {_counted(labels, 'label')} into {blocks}{size}"
    weight = rules.steal_weight
    if weight != 1:
        text += f", where each label but the least of its block multiplies the weight by {weight}"
    return _total(rules, f"ordered {text}" if rules.ordered else text)


def _games(count: Count, sigma: Index, *place: Index) -> str:
    """Describe the games that G or P counts."""
    if isinstance(count, Games):
        games = f"gift exchange games with {_counted(place[0] + 1, 'gift')}"
        stealable_gift = "gift other than the last"
    else:
        gifts = f"{_counted(place[1], 'opened gift')} and {_counted(place[0], 'wrapped one')}"
        games = f"ways to finish a gift exchange game from {gifts}"
        stealable_gift = "gift that is open before the last unwrapping"

    rules = count.rules
    times = _counted(sigma, "time")
    clauses = ["the gifts are unwrapped in order", f"each gift is stolen at most {times}"]
    if rules.exact_size:
        clauses.append(f"some {stealable_gift} is stolen exactly {times}")
    if not rules.steal_back:
        clauses.append("no gift is stolen straight back")
    if rules.steal_weight != 1:
        clauses.append(f"each steal multiplies the weight by {rules.steal_weight}")
    return f"{games}, where {', '.join(clauses[:-1])} and {clauses[-1]}"


def _total(rules: Rules, things: str) -> str:
    if rules.steal_weight != 1:
        return f"the sum of the weights of the {things}"
    return f"the number of {things}"


def _counted(number: Index, noun: str) -> str:
    return f"{number} {noun}" if str(number) == "1" else f"{number} {noun}s"
