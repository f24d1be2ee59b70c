"""The studies, in the order of the report. Each module applies its methods to a client."""

from reservekit.client.studies import basic, summary

STUDIES = (summary.STUDY, basic.STUDY)
