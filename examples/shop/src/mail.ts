export async function sendMail(
  to: string,
  message: { subject: string; body: string },
): Promise<void> {
  throw new Error(`No mail server is set up to send "${message.subject}" to ${to}.`);
}
