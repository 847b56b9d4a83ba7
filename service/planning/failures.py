"""The solver knows customers by number only, so their ids are added to its failures here."""

from schemas.faults import listed
from schemas.request.loading import Request
from solver.outcome import NoPlanError


def with_ids(request: Request, error: NoPlanError) -> NoPlanError:
    message = f"{error} {detail(request, error)}"
    return NoPlanError(error.code, message, proven=error.proven, customers=error.customers)


def detail(request: Request, error: NoPlanError) -> str:
    customers = request.ids.customers.at(list(error.customers))
    named = f"This concerns {listed(customers, 10)}. " if customers else ""
    if error.proven:
        return f"{named}It is proven that there is no such plan."
    return f"{named}It is not proven that there is no such plan: a longer time limit may find one."
