"""A claim from notice to payment.

Every change to one is made under its task's lock. Locks are taken in one order: clients, the
task, the contract.
"""
