import sys

from service.api.spec import as_yaml

sys.stdout.write(as_yaml())
