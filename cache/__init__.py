"""The result store and the job queue. Web processes ask here, and only workers solve."""
