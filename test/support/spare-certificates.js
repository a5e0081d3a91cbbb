// With this set, each of the hundreds of child processes would first read every certificate.
delete process.env.NODE_EXTRA_CA_CERTS;
