# What happens before the first job and after the last.
import time

from giftexchange.workflow import ending

STARTED = time.time()


onstart:
    # An old verdict must not outlive a run that fails before reaching the new one.
    for job in workflow.dag.needrun_jobs():
        if job.rule.name in ("gather_checks", "bfile_index", "report_page", "verdict"):
            ending.withdraw(job.output)


onsuccess:
    ending.after_success(STARTED)


onerror:
    ending.after_error(STARTED)
