/** Puts how some work ended on the page, where the rehearsal reads it. */
module.exports = async (work) => {
  const output = document.createElement("output");
  output.textContent = await work.catch(String);
  document.body.append(output);
};
