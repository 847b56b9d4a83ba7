"""The calls that the service makes, described for OpenAPI."""

from service.api import examples
from service.api.blueprint import as_json

_HEADERS = {
    "webhook-id": "The same in every attempt, so that a repeat can be told.",
    "webhook-timestamp": "Unix time of this attempt, in seconds.",
    "webhook-signature": "`v1,` and the base64 of the HMAC-SHA256 of `ID.TIMESTAMP.BODY`.",
}

WEBHOOKS = {
    "jobEnded": {
        "post": {
            "operationId": "job_ended",
            "summary": "A job has ended",
            "description": "Sent to the request's `callback_url` at least once, and signed with "
            "the operator's secret as in the Standard Webhooks specification.",
            "tags": ["jobs"],
            "parameters": [
                {
                    "in": "header",
                    "name": name,
                    "description": description,
                    "required": True,
                    "schema": {"type": "string"},
                }
                for name, description in _HEADERS.items()
            ],
            "requestBody": {
                "required": True,
                "content": as_json({"$ref": "#/components/schemas/Job"}, examples.JOB),
            },
            "responses": {
                "2XX": {"description": "Delivered."},
                "default": {"description": "Not delivered. No redirect is followed."},
            },
        }
    }
}
