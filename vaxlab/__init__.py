"""How a vaccine's value for money is worked out, from the dynamics to the ICER.

>>> import vaxlab
>>> vaxlab.load("turkey-covid").run(perspective="societal").verdict
<Verdict.DOMINANT: 'dominant'>
"""

from vaxlab.economics.verdict import Verdict
from vaxlab.errors import InputError
from vaxlab.result import Result
from vaxlab.scenario import Scenario
from vaxlab.studies import list_studies, load
from vaxlab.study import Study

__all__ = ["InputError", "Result", "Scenario", "Study", "Verdict", "list_studies", "load"]
